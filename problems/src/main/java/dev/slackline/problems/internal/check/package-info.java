/** The scales against which the errors of an answer are measured. */
@NullMarked
package dev.slackline.problems.internal.check;

import org.jspecify.annotations.NullMarked;

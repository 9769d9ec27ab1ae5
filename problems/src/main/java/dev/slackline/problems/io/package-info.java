/** Models in files. */
@NullMarked
package dev.slackline.problems.io;

import org.jspecify.annotations.NullMarked;

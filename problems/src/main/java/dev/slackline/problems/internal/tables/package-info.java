/** Tables in CSV, and the two formats of solution files. */
@NullMarked
package dev.slackline.problems.internal.tables;

import org.jspecify.annotations.NullMarked;

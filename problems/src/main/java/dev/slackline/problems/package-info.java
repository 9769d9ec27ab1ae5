/** The problems that Slackline solves, their files, and checks of a solution on the original data. */
@NullMarked
package dev.slackline.problems;

import org.jspecify.annotations.NullMarked;

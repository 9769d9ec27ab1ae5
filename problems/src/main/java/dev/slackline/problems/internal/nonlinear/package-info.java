/** Nonlinear functions in a box: their differences, and the check of a complementarity problem. */
@NullMarked
package dev.slackline.problems.internal.nonlinear;

import org.jspecify.annotations.NullMarked;

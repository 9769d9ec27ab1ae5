/** Newton's method on nonlinear complementarity problems. */
@NullMarked
package dev.slackline.ipm.internal.nonlinear;

import org.jspecify.annotations.NullMarked;

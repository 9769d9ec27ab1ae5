/** The cones in memory, the orthant and the semidefinite one, with the starting points of the orthant. */
@NullMarked
package dev.slackline.ipm.internal.cone;

import org.jspecify.annotations.NullMarked;

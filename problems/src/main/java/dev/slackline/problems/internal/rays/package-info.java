/** Proofs of infeasibility and unboundedness: their measure, and the way from a near one to an exact one. */
@NullMarked
package dev.slackline.problems.internal.rays;

import org.jspecify.annotations.NullMarked;

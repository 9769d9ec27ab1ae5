package dev.slackline.ipm.internal.sdp;

/**
 * What a run on an SDP is for. Rays do not depend on c and F0 together, so the last two drop one of them. A side of the
 * problem is then homogeneous, and any of its feasible points with a good objective is a ray.
 */
enum Subproblem {
    OPTIMALITY,
    /** With c = 0: a feasible x, or a proof that there is none. */
    FEASIBILITY,
    /** With F0 = 0. */
    RECESSION
}

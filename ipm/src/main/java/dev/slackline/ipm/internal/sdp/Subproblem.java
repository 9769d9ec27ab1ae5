package dev.slackline.ipm.internal.sdp;

/** What a run on an SDP is for. */
enum Subproblem {
    OPTIMALITY,
    /** The same in the homogeneous embedding, so that it ends at a solution or at a ray. */
    EMBEDDED,
    /** That for the rays alone, after a paper's method, whose answers must be its own. */
    RAYS,
    /** That with c = 0: a feasible x, or a proof that there is none. */
    FEASIBILITY;

    boolean seeksAnswer() {
        return this == OPTIMALITY || this == EMBEDDED;
    }
}

package dev.slackline.ipm;

import dev.slackline.support.internal.names.Ids;

/** How a solve ended. The first three are claims, made only after a check on the problem's original data. */
public enum Status {
    /** The point is optimal, or solves the LCP, to the tolerance. */
    OPTIMAL,
    /** There is no feasible point; the result's ray proves it. */
    INFEASIBLE,
    /** The result's point is feasible, and the objective improves without end along its ray. */
    UNBOUNDED,
    /** Progress ended near a solution, but short of the tolerance. */
    INACCURATE,
    /** Progress ended far from a solution. */
    STALLED,
    /** The outer iterations ran out. */
    ITERATION_LIMIT,
    /** The time ran out. */
    TIME_LIMIT,
    /** The listener asked to stop, or the thread was interrupted. */
    CANCELLED,
    /** The heap was too small. */
    OUT_OF_MEMORY;

    /** Returns the name used in JSON, such as {@code iteration-limit}. */
    public String id() {
        return Ids.of(this);
    }
}

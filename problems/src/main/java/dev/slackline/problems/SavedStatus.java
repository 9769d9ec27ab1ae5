package dev.slackline.problems;

/** The statuses that a solution file can hold; docs/results.md describes them. */
public enum SavedStatus {
    /** Also the status of a file that gives none. */
    OPTIMAL,
    /** The ray holds row multipliers. */
    INFEASIBLE,
    /** The ray is a direction. */
    UNBOUNDED,
    /** Near a solution. */
    INACCURATE,
    /** Far from a solution. */
    STALLED,
    /** Out of iterations. */
    ITERATION_LIMIT,
    /** Out of time. */
    TIME_LIMIT,
    /** Stopped by the caller. */
    CANCELLED,
    /** Out of heap. */
    OUT_OF_MEMORY;

    /** Tells whether the status rests on a ray rather than on the point. */
    public boolean needsRay() {
        return this == INFEASIBLE || this == UNBOUNDED;
    }
}

package dev.slackline.simplex.internal;

/** How a run of the simplex method ended. None is a claim until it has been checked on the user's data. */
public enum Ending {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    /** The steps ran out, or rounding kept them from settling. */
    STALLED
}

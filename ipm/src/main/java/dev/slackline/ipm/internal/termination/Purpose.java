package dev.slackline.ipm.internal.termination;

/** What a run is for. */
public enum Purpose {
    OPTIMUM,
    /** The problem without its objective: it has a feasible point, or a proof that there is none. */
    FEASIBILITY;

    /** Returns what the costs are multiplied by. */
    public double costFactor() {
        return this == FEASIBILITY ? 0 : 1;
    }
}

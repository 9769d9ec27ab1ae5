package dev.slackline.spark.internal.shard;

/** The programs that are posed on the user's matrix. */
public enum Purpose {
    OPTIMUM,
    /** The program without its objective: it has a feasible point, or a proof that there is none. */
    FEASIBILITY;

    /** Returns what the costs and the duals are multiplied by. */
    public double costFactor() {
        return this == FEASIBILITY ? 0 : 1;
    }
}

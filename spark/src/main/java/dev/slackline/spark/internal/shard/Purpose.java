package dev.slackline.spark.internal.shard;

/** The programs that are posed on the user's matrix. The last two always have a solution. */
public enum Purpose {
    OPTIMUM,

    /** The least violation of the rows. Its duals prove infeasibility, or its x is feasible. */
    FEASIBILITY,

    /** The best direction in the unit box that approaches no finite bound. */
    RAY;

    double cost(double scaledCost) {
        return this == FEASIBILITY ? 0 : scaledCost;
    }

    double columnBound(double scaledBound) {
        return this == RAY ? Math.signum(rowBound(scaledBound)) : scaledBound;
    }

    double rowBound(double scaledBound) {
        return this == RAY && Double.isFinite(scaledBound) ? 0 : scaledBound;
    }
}

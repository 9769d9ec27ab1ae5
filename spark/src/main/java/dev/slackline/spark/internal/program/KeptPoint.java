package dev.slackline.spark.internal.program;

import dev.slackline.problems.Residuals;
import dev.slackline.spark.internal.shard.Shard;

/** A point whose columns lie in a slot of the partitions, with its rows' part and its errors. */
@SuppressWarnings("ArrayRecordComponent")
record KeptPoint(Shard.Slot slot, double[] y, double[] activity, Residuals residuals) {
    static final Residuals UNKNOWN = new Residuals(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** The direction that was last written into the partitions. */
    static final KeptPoint RAY = new KeptPoint(Shard.Slot.RAY, new double[0], new double[0], UNKNOWN);
}

package dev.slackline.spark.internal.newton;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.spark.internal.cluster.Reduction;
import dev.slackline.spark.internal.shard.Census;

/**
 * Counts the work of a job as the time that it takes, in the driver's unit: one multiply-add of a sparse product.
 *
 * @param parallelism the partitions that run at once
 */
public record WorkModel(Census census, int rows, int partitions, int parallelism) {
    /** Scheduling a job and broadcasting its query take some 30 ms. */
    private static final double LATENCY = 3e7;

    /** Sending a number and merging it. */
    private static final double TRANSFER = 20;

    /** The vector passes of a direction, for each column. */
    private static final double DIRECTION_PASSES = 12;

    /** An assembled entry is found in the pattern first. */
    private static final double ASSEMBLY = 3;

    /** Spark's default limit on the results of one job. */
    private static final double LARGEST_RESULTS = 1e9;

    // The driver's bytes for an entry of the normal matrix, and for each result that holds it on the way.
    private static final double BYTES_PER_ENTRY = 50;
    private static final double BYTES_PER_RESULT = 24;

    /** Returns the work of a job with so much arithmetic in all, whose tasks each return so many numbers. */
    double job(double arithmetic, double numbers) {
        return LATENCY + arithmetic / parallelism + TRANSFER * numbers * (fan() + 1);
    }

    double product() {
        return job(2.0 * (double) census.entries() + (double) census.columns(), rows);
    }

    double assembly(double patternEntries) {
        return job(ASSEMBLY * census.products(), patternEntries);
    }

    /** Returns the work of a direction outside its Newton solve. */
    public double direction() {
        return job(DIRECTION_PASSES * (double) census.columns(), rows);
    }

    /** Returns the most entries that may be sent to the driver for a matrix. */
    int mostEntries() {
        double bytes = Math.min(LARGEST_RESULTS, Runtime.getRuntime().maxMemory() / 2.0);
        return (int) (bytes / (BYTES_PER_ENTRY + BYTES_PER_RESULT * fan()));
    }

    /** A factor may take a third of the driver's heap. */
    static boolean fitsDriver(FactorPlan plan) {
        return plan.entries() < Runtime.getRuntime().maxMemory() / 3 / Double.BYTES;
    }

    private double fan() {
        return partitions <= Reduction.WIDEST_FAN ? partitions : 2 * Math.sqrt(partitions);
    }
}

package dev.slackline.study.internal.report;

import java.util.stream.DoubleStream;

/**
 * The timings of one problem by one setup.
 *
 * @param low the shortest, or of five or more the second shortest, since one timing in a JVM is often far off
 * @param high likewise the longest
 */
record Spread(int count, double low, double median, double high) {
    private static final int ENOUGH_TO_TRIM = 5;

    /** A time is taken as at least this, so that a ratio is finite. */
    private static final double LEAST_SECONDS = 1e-6;

    static Spread of(DoubleStream seconds) {
        double[] sorted = seconds.filter(Double::isFinite)
                .map(time -> Math.max(LEAST_SECONDS, time))
                .sorted()
                .toArray();
        int count = sorted.length;
        if (count == 0) {
            return new Spread(0, Double.NaN, Double.NaN, Double.NaN);
        }
        int trimmed = count >= ENOUGH_TO_TRIM ? 1 : 0;
        return new Spread(count, sorted[trimmed], sorted[(count - 1) / 2], sorted[count - 1 - trimmed]);
    }
}

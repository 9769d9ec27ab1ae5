package dev.slackline.problems.internal.check;

import java.util.function.IntToDoubleFunction;

/** The vectors of an LCP, in their owner's arrays. */
final class LcpData {
    final IntToDoubleFunction offsetSizes = j -> Math.abs(offset(j));
    final IntToDoubleFunction boundSizes = j -> Units.sizeOf(lower(j), upper(j));
    private final double[] offsets;
    private final double[] lower;
    private final double[] upper;

    LcpData(double[] offsets, double[] lower, double[] upper) {
        this.offsets = offsets;
        this.lower = lower;
        this.upper = upper;
    }

    double offset(int row) {
        return offsets[row];
    }

    double lower(int column) {
        return lower[column];
    }

    double upper(int column) {
        return upper[column];
    }
}

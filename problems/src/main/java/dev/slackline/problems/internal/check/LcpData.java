package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Intervals;
import java.util.function.IntToDoubleFunction;

/** The vectors of an LCP, wherever they are kept. */
final class LcpData {
    final IntToDoubleFunction offsetSizes = j -> Math.abs(offset(j));
    final IntToDoubleFunction boundSizes = j -> Units.sizeOf(lower(j), upper(j));

    private final IntToDoubleFunction offsets;
    private final Intervals bounds;

    LcpData(IntToDoubleFunction offsets, Intervals bounds) {
        this.offsets = offsets;
        this.bounds = bounds;
    }

    double offset(int row) {
        return offsets.applyAsDouble(row);
    }

    double lower(int column) {
        return bounds.lower(column);
    }

    double upper(int column) {
        return bounds.upper(column);
    }
}

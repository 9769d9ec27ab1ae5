package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Which sides of an interval were narrowed by merging another constraint into it. */
record Tightening(boolean lower, boolean upper) {
    /** Intervals that miss each other by less than this, relatively, differ by rounding only. */
    private static final double ROUNDING = 1e-12;

    /**
     * Intersects interval {@code index} with the one between two ends, given in either order. Returns null, and changes
     * nothing, if they do not meet.
     */
    static @Nullable Tightening intersect(double[] lowers, double[] uppers, int index, double oneEnd, double otherEnd) {
        double low = Math.min(oneEnd, otherEnd);
        double high = Math.max(oneEnd, otherEnd);
        boolean meets = atMost(low, uppers[index]) && atMost(lowers[index], high);
        if (!meets || isHuge(low) || isHuge(high)) {
            return null;
        }
        Tightening result = new Tightening(low > lowers[index], high < uppers[index]);
        lowers[index] = Vectors.clamp(low, lowers[index], uppers[index]);
        uppers[index] = Vectors.clamp(high, lowers[index], uppers[index]);
        return result;
    }

    /** Tells whether a &le; b up to rounding. */
    static boolean atMost(double a, double b) {
        return a <= b || a - b < ROUNDING * (1 + Math.min(Math.abs(a), Math.abs(b)));
    }

    /** Tells whether a multiplier of the merged interval belongs to the constraint that was merged in. */
    boolean owns(double multiplier) {
        return multiplier > 0 ? lower : upper;
    }

    /** A finite bound that a program would take for an infinite one. */
    static boolean isHuge(double bound) {
        return Double.isFinite(bound) && Math.abs(bound) >= Bounds.INFINITE;
    }
}

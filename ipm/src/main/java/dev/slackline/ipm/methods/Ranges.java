package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;

/** Checks of the methods' parameters. */
final class Ranges {
    private static final int HIGHEST_ORDER = 20;

    private Ranges() {}

    static void requireFraction(String name, double value) {
        Checks.requireBetween(name, value, 0, 1);
    }

    /** For a parameter whose 0 stands for the paper's own value. */
    static void requireFractionOrZero(String name, double value) {
        requireWithin(name, value, 0, Math.nextDown(1.0));
    }

    static void requireNotNegative(String name, double value) {
        requireWithin(name, value, 0, 1e100);
    }

    static void requireWithin(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new IllegalArgumentException(name + " must be from " + low + " to " + high + ", not " + value);
        }
    }

    static void requireOrder(int order, boolean degenerate) {
        if (order < (degenerate ? 2 : 1) || order > HIGHEST_ORDER) {
            throw new IllegalArgumentException(
                    "order must be from 1 to " + HIGHEST_ORDER + ", and at least 2 with degenerate=true, not " + order);
        }
    }
}

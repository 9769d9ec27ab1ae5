package dev.slackline.ipm.internal.method;

import java.io.Serializable;

/**
 * The strength of the proximal terms, for every class of problems: it rises when a solve fails, and falls back with each
 * iteration. A central path multiplies it by the units of its own Newton matrix.
 */
public final class ProximalLevel implements Serializable {
    private static final long serialVersionUID = 1;

    // It starts just above the rounding of a factorization. Five failures take it to where it would slow the run down.
    public static final double LEAST = 1e-10;
    public static final double RAISE = 30;
    private static final double GREATEST = 1e-3;
    private static final double RELAX = 0.3;

    /** Along a curved boundary, a direction that misses by less than this has a smaller error than a raise would leave. */
    private static final double HARMLESS_MISS = 100;

    private double value = LEAST;

    public void reset(boolean enabled) {
        value = enabled ? LEAST : 0;
    }

    public double value() {
        return value;
    }

    /** Returns what failures have added to it. */
    public double raised() {
        return value - LEAST;
    }

    /** Raises it after a solve that has missed by some factor, unless that is harmless. Tells whether it has risen. */
    public boolean raiseAfter(double excess) {
        return excess > HARMLESS_MISS && raise();
    }

    /** Returns false if it is as strong as it may be. */
    public boolean raise() {
        boolean hasRoom = value < GREATEST;
        value = Math.min(GREATEST, RAISE * value);
        return hasRoom;
    }

    public void relax() {
        value = Math.max(LEAST, RELAX * value);
    }
}

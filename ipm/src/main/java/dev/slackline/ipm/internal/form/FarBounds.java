package dev.slackline.ipm.internal.form;

import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;
import java.util.BitSet;

/**
 * Finds the bounds that stand for infinity, such as the 1e10 that a modeller gives a variable to be safe. They stay in
 * the problem, but must not set the size of the starting point. They show as a wide gap in the magnitudes of the bounds,
 * above every one that keeps its variable or row away from 0.
 */
public final class FarBounds implements Serializable {
    private static final long serialVersionUID = 1;

    /** A gap of 2^20. Bounds that are nearer do no harm, and may well be active. */
    private static final int GAP = 20;

    private final BitSet exponents = new BitSet();
    private int neededExponent;

    public void add(double lower, double upper) {
        neededExponent = Math.max(neededExponent, Math.getExponent(Vectors.clamp(0, lower, upper)));
        addMagnitude(lower);
        addMagnitude(upper);
    }

    public FarBounds merge(FarBounds other) {
        exponents.or(other.exponents);
        neededExponent = Math.max(neededExponent, other.neededExponent);
        return this;
    }

    /** Returns the magnitude from which a bound is far, which is infinite if none is. */
    public double threshold() {
        int last = neededExponent;
        for (int next = exponents.nextSetBit(last); next >= 0; next = exponents.nextSetBit(next + 1)) {
            if (next - last >= GAP) {
                return Math.scalb(1.0, next);
            }
            last = next;
        }
        return Double.POSITIVE_INFINITY;
    }

    private void addMagnitude(double bound) {
        if (Double.isFinite(bound)) {
            exponents.set(Math.max(0, Math.getExponent(bound)));
        }
    }
}

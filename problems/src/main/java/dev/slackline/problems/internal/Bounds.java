package dev.slackline.problems.internal;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.text.TextInput;

/** Conventions for lower and upper bounds. */
public final class Bounds {
    /** A bound of this magnitude or more stands for none. */
    public static final double INFINITE = 1e20;

    private Bounds() {}

    /** Maps huge magnitudes to infinity. */
    public static double widen(double bound) {
        return Math.abs(bound) >= INFINITE ? bound * Double.POSITIVE_INFINITY : bound;
    }

    /** Validates lower bounds and returns a widened copy. */
    public static double[] lower(String name, double[] bounds, int length) {
        return copy(name, bounds, new double[length], Double.POSITIVE_INFINITY);
    }

    /** Validates upper bounds and returns a widened copy. */
    public static double[] upper(String name, double[] bounds, int length) {
        return copy(name, bounds, new double[length], Double.NEGATIVE_INFINITY);
    }

    /** Validates and widens the lower bound of something with a name. */
    public static double lower(String name, double bound) {
        return checked("lower", name, bound, Double.POSITIVE_INFINITY);
    }

    /** Validates and widens the upper bound of something with a name. */
    public static double upper(String name, double bound) {
        return checked("upper", name, bound, Double.NEGATIVE_INFINITY);
    }

    /** Returns the bound that a multiplier prices: the lower if it is positive, else the upper. */
    public static double priced(double multiplier, double lower, double upper) {
        return multiplier > 0 ? lower : upper;
    }

    /** Returns how far a value lies outside an interval. */
    public static double violation(double value, double lower, double upper) {
        return Math.max(0, Math.max(lower - value, value - upper));
    }

    private static double[] copy(String name, double[] bounds, double[] copy, double forbidden) {
        Checks.requireLength(name, bounds.length, copy.length);
        for (int i = 0; i < copy.length; i++) {
            copy[i] = widen(bounds[i]);
            if (Double.isNaN(copy[i]) || copy[i] == forbidden) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + bounds[i]);
            }
        }
        return copy;
    }

    private static double checked(String side, String name, double bound, double forbidden) {
        if (Double.isNaN(bound) || widen(bound) == forbidden) {
            throw new IllegalArgumentException(
                    "the " + side + " bound of " + TextInput.quote(name) + " is " + widen(bound));
        }
        return widen(bound);
    }
}

package dev.slackline.problems.internal;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.text.TextInput;

/** Conventions for lower and upper bounds. */
public final class Bounds {
    /** A bound of this magnitude or more stands for none. */
    public static final double INFINITE = 1e20;

    /** The largest share of a bound that is put down to its rounding, however loose the tolerance. */
    public static final double MOST_ROUNDING = 1e-8;

    /** A whole number may be exact however large it is, as a time stamp is. */
    private static final double LARGEST_ROUNDED_WHOLE = 100;

    private Bounds() {}

    public static boolean isWhole(double bound) {
        return bound == Math.rint(bound);
    }

    /** Returns the size that an error from the rounding of a bound is relative to. */
    public static double roundable(double bound) {
        return isWhole(bound) ? Math.min(Math.abs(bound), LARGEST_ROUNDED_WHOLE) : Math.abs(bound);
    }

    /** Maps huge magnitudes to infinity. */
    public static double widen(double bound) {
        return Math.abs(bound) >= INFINITE ? bound * Double.POSITIVE_INFINITY : bound;
    }

    /** Returns a lower bound that was derived from the data, or none if it is too large to state. That only relaxes. */
    public static double asLower(double bound) {
        return Math.abs(bound) < INFINITE ? bound : Double.NEGATIVE_INFINITY;
    }

    public static double asUpper(double bound) {
        return -asLower(-bound);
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

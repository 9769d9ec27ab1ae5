package dev.slackline.problems.internal.check;

import dev.slackline.sparse.internal.Vectors;

/**
 * The error of one contact: the largest element of r - P(r - v), where P projects on its cone and v is its velocity,
 * raised under Coulomb's law by mu |u_T| along the normal. It allocates nothing.
 *
 * <p>That map compares an impulse with a velocity, so in some units any impulse would look small. Where M's diagonal is
 * above 1, it is therefore also taken with the impulse turned into a velocity by that diagonal, and the larger counts.
 */
public final class NaturalMap {
    /** A distance divided by this is at most the largest element of the map. */
    private static final double ROOT_OF_THREE = Math.sqrt(3);

    private double mu;
    private double r0;
    private double r1;
    private double r2;
    private double v0;
    private double v1;
    private double v2;

    public static void requireDimension(int dimension) {
        if (dimension != 2 && dimension != 3) {
            throw new IllegalArgumentException("the dimension must be 2 or 3, not " + dimension);
        }
    }

    /** Returns what errors are relative to, given the largest magnitude in q. */
    public static double load(double largestOffset) {
        return largestOffset > 0 ? largestOffset : 1;
    }

    /** The same error for a row whose impulse lies between two bounds. */
    public static double errorOfBox(double r, double u, double lower, double upper, double diagonal) {
        double unit = Math.max(1, diagonal);
        return Math.abs(Vectors.clamp(u, unit * (r - upper), unit * (r - lower)));
    }

    /** Takes the contact whose rows start at an index. */
    public void load(boolean coulomb, double friction, int dimension, double[] r, double[] u, int row) {
        mu = friction;
        r0 = r[row];
        r1 = r[row + 1];
        r2 = dimension == 3 ? r[row + 2] : 0;
        v1 = u[row + 1];
        v2 = dimension == 3 ? u[row + 2] : 0;
        v0 = coulomb ? u[row] + mu * length(v1, v2) : u[row];
    }

    /** Returns the error, given M's diagonal element in the normal row. */
    public double error(double diagonal) {
        return diagonal > 1 ? Math.max(inUnit(1), inUnit(diagonal)) : inUnit(1);
    }

    /** Measures how far r is outside its cone. */
    public double impulseViolation() {
        return Math.max(0, Math.max(-r0, (length(r1, r2) - mu * r0) / length(1, mu))) / ROOT_OF_THREE;
    }

    /** Measures how far v is outside the dual cone. */
    public double velocityViolation() {
        return Math.max(0, (mu * length(v1, v2) - v0) / length(1, mu)) / ROOT_OF_THREE;
    }

    /** Each case is written so that a large r cannot round a small v away. */
    private double inUnit(double unit) {
        double z0 = unit * r0 - v0;
        double z1 = unit * r1 - v1;
        double z2 = unit * r2 - v2;
        double slip = length(z1, z2);
        if (z0 + mu * slip <= 0) {
            return unit * largest(r0, r1, r2);
        }
        double outside = (slip - mu * z0) / (1 + mu * mu);
        if (outside <= 0) {
            return largest(v0, v1, v2);
        }
        double share = outside / slip;
        return largest(v0 - mu * outside, v1 + share * z1, v2 + share * z2);
    }

    private static double length(double one, double other) {
        return Math.sqrt(one * one + other * other);
    }

    private static double largest(double first, double second, double third) {
        return Math.max(Math.abs(first), Math.max(Math.abs(second), Math.abs(third)));
    }
}

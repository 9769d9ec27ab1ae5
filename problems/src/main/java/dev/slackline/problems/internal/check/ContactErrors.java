package dev.slackline.problems.internal.check;

import dev.slackline.sparse.internal.Vectors;

/**
 * The errors of one contact, as velocities: M's diagonal turns an impulse into one. They are to be divided by the
 * <em>load</em> of its island, which is the largest velocity that its impulses must undo. It allocates nothing.
 *
 * <p>The <em>natural map</em> is r - P(r - v), where P projects on the cone, and v is the velocity u, raised under Coulomb's
 * law by mu |u_T| along the normal. It serves the convex law. Under Coulomb's it shows an approach only at 1 / mu of its
 * size, so there each condition is measured apart.
 */
public final class ContactErrors {
    /** A load is at least this share of the velocities that were summed for it, whose rounding it may be. */
    public static final double CANCELLATION = 1e-8;

    /** A distance divided by this is at most its largest element. */
    private static final double ROOT_OF_THREE = Math.sqrt(3);

    private boolean coulomb;
    private double mu;
    private double r0;
    private double r1;
    private double r2;
    private double u0;
    private double u1;
    private double u2;

    public static void requireDimension(int dimension) {
        if (dimension != 2 && dimension != 3) {
            throw new IllegalArgumentException("the dimension must be 2 or 3, not " + dimension);
        }
    }

    /** Returns the error of a row whose impulse lies between two bounds. */
    public static double ofBox(double r, double u, double lower, double upper, double diagonal) {
        return Math.abs(Vectors.clamp(u, diagonal * (r - upper), diagonal * (r - lower)));
    }

    /** Returns the larger of that error and of the plain natural map, each with its weight. */
    public static double weighedOfBox(
            double r, double u, double lower, double upper, double diagonal, double weight, double mapWeight) {
        return Math.max(weight * ofBox(r, u, lower, upper, diagonal), mapWeight * ofBox(r, u, lower, upper, 1));
    }

    /** Returns the load of such a row. A bound that keeps its impulse from 0 is one too. */
    public static double loadOfBox(double offset, double lower, double upper, double diagonal) {
        return ofBox(0, offset, lower, upper, diagonal);
    }

    /** Returns the load of a contact. An open gap is none, and under Coulomb's law neither is sliding. */
    public double loadOf(boolean isCoulomb, double friction, int dimension, double[] offsets, int row) {
        coulomb = isCoulomb;
        mu = friction;
        r0 = 0;
        r1 = 0;
        r2 = 0;
        takeVelocity(dimension, offsets, row);
        return Math.max(error(1), u0 > 0 ? 0 : CANCELLATION * largest(0, u1, u2));
    }

    /** Takes the contact whose rows start at an index. */
    public void take(boolean isCoulomb, double friction, int dimension, double[] r, double[] u, int row) {
        coulomb = isCoulomb;
        mu = friction;
        r0 = r[row];
        r1 = r[row + 1];
        r2 = dimension == 3 ? r[row + 2] : 0;
        takeVelocity(dimension, u, row);
    }

    /** Returns the worst error, given M's diagonal element in the normal row. */
    public double error(double diagonal) {
        if (!coulomb) {
            return naturalMap(diagonal);
        }
        double actsAcrossGap = Math.min(diagonal * largest(r0, r1, r2), u0);
        double normal = Math.max(Math.max(-u0, -diagonal * r0), actsAcrossGap);
        return Math.max(normal, frictionError(diagonal));
    }

    /** Returns the larger of that error and of the plain natural map, each with its weight. */
    public double weighed(double diagonal, double weight, double mapWeight) {
        return Math.max(weight * error(diagonal), mapWeight * naturalMap(1));
    }

    /** Measures how far r is outside its cone. */
    public double impulseViolation(double diagonal) {
        return diagonal * Math.max(0, Math.max(-r0, (length(r1, r2) - mu * r0) / length(1, mu))) / ROOT_OF_THREE;
    }

    /** Measures the approach; under the convex law, how far u is outside the dual cone. */
    public double velocityViolation() {
        return Math.max(0, coulomb ? -u0 : (mu * length(u1, u2) - u0) / length(1, mu) / ROOT_OF_THREE);
    }

    /** Returns the map's largest element, with r times a unit. No case lets a large r round a small v away. */
    public double naturalMap(double unit) {
        double v0 = coulomb ? u0 + mu * length(u1, u2) : u0;
        double z0 = unit * r0 - v0;
        double z1 = unit * r1 - u1;
        double z2 = unit * r2 - u2;
        double slip = length(z1, z2);
        if (z0 + mu * slip <= 0) {
            return unit * largest(r0, r1, r2);
        }
        double outside = (slip - mu * z0) / (1 + mu * mu);
        if (outside <= 0) {
            return largest(v0, u1, u2);
        }
        double share = outside / slip;
        return largest(v0 - mu * outside, u1 + share * z1, u2 + share * z2);
    }

    /** Returns r_T - P(r_T - u_T), where P projects on the disc of radius mu r_N. */
    private double frictionError(double unit) {
        double z1 = unit * r1 - u1;
        double z2 = unit * r2 - u2;
        double radius = r0 > 0 ? mu * unit * r0 : 0;
        double squared = z1 * z1 + z2 * z2;
        if (squared <= radius * radius) {
            return largest(0, u1, u2);
        }
        double share = radius / Math.sqrt(squared);
        return largest(0, unit * r1 - share * z1, unit * r2 - share * z2);
    }

    private void takeVelocity(int dimension, double[] u, int row) {
        u0 = u[row];
        u1 = u[row + 1];
        u2 = dimension == 3 ? u[row + 2] : 0;
    }

    private static double length(double one, double other) {
        return Math.sqrt(one * one + other * other);
    }

    private static double largest(double first, double second, double third) {
        return Math.max(Math.abs(first), Math.max(Math.abs(second), Math.abs(third)));
    }
}

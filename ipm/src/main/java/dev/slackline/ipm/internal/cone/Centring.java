package dev.slackline.ipm.internal.cone;

/** The aim of Gondzio's centrality correctors, for one eigenvalue of a complementarity product. */
public final class Centring {
    /** Products within this factor of mu are left alone. */
    private static final double ACCEPTED_SPREAD = 10;

    private Centring() {}

    /** Returns the change that brings a product back near mu. A very large one is lowered by only a little. */
    public static double correction(double product, double mu) {
        double low = mu / ACCEPTED_SPREAD;
        double high = mu * ACCEPTED_SPREAD;
        if (product < low) {
            return low - product;
        }
        return product > high ? Math.max(high - product, -high) : 0;
    }
}

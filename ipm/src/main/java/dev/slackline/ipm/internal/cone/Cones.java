package dev.slackline.ipm.internal.cone;

/**
 * All the cones of one kind, each on its slice of a primal point s and a dual point z. Complementarity is linearised as
 * dz + D ds = t, where D s = z.
 */
public interface Cones {
    /** Returns the s'z at which mu is 1. */
    int degree();

    /** Writes a multiple of the point e that is its own partner on the central path. */
    void setToUnit(double size, double[] v);

    /**
     * Takes in a new s, and tells whether it is inside. One that only rounding has put on the boundary may be moved back. A kind
     * whose longest steps are sure need not look.
     */
    default boolean admitPrimal(double[] s) {
        return true;
    }

    /** Does the same for a new z. By default the cones are their own duals. */
    default boolean admitDual(double[] z) {
        return admitPrimal(z);
    }

    /** Finds D at the pair that was last admitted. The other methods refer to that pair. */
    void scale(double[] s, double[] z);

    /** Writes the t that aims at the central path at mu. */
    void aim(double mu, double[] target);

    /** Takes a share of the second-order term of a direction off a target. */
    void correct(double share, double[] ds, double[] dz, double[] target);

    /** Adds to a target a multiple of what would bring the products after a step back near mu, if the cone has such a rule. */
    default void centre(double factor, double mu, double step, double[] ds, double[] dz, double[] target) {}

    /** Returns the longest step, up to a given one, that keeps s in its cones. */
    double primalReach(double[] ds, double longest);

    /** Does the same for z. */
    double dualReach(double[] dz, double longest);

    /** Tells whether the pair after a step is inside, and near enough to the central path for the next step to be of use. */
    default boolean isCentralAfter(double step, double[] ds, double[] dz, double mu) {
        return true;
    }
}

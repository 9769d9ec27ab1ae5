package dev.slackline.ipm.internal.cone;

/**
 * All the cones of one kind, each on its slice of a primal point s and a dual point z. Complementarity is linearised as
 * dz + D ds = t, where D s = z.
 */
interface Cones {
    /** Returns the s'z at which mu is 1. */
    int degree();

    /** Writes a multiple of the point e that is its own partner on the central path. */
    void setToUnit(double size, double[] v);

    /** Finds D at an interior pair, and writes it into the axes. The other methods refer to that pair. */
    void scale(double[] s, double[] z);

    /** Writes the t that aims at the central path at mu. */
    void aim(double mu, double[] target);

    /** Takes the second-order term of a direction off a target. */
    void correct(double[] ds, double[] dz, double[] target);

    /** Adds to a target what would bring the products after a step back near mu, if the cone has such a rule. */
    default void centre(double mu, double step, double[] ds, double[] dz, double[] target) {}

    /** Returns the longest step, up to a given one, that keeps both points in their cones. */
    double reach(double[] ds, double[] dz, double longest);

    /** Tells whether the products after a step are near enough to their mean for the next step to be of use. */
    default boolean isCentralAfter(double step, double[] ds, double[] dz, double mu) {
        return true;
    }

    /** Moves a point back inside that only rounding has put on the boundary. */
    default void keepInside(double[] v) {}
}

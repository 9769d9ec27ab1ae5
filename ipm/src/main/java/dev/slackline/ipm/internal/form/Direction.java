package dev.slackline.ipm.internal.form;

/** A direction from an iterate. Its cone measures how far it can be followed and what it does to the gap. */
public final class Direction {
    public final double[] dx;
    public final double[] dy;
    public final double[] ds;
    public final double[] dz;

    /** The steps at which s and z reach the boundary. */
    public double primalLimit;

    public double dualLimit;

    /** The pairs that set those limits, or -1. */
    public int primalBlocker = -1;

    public int dualBlocker = -1;

    /** The products ds'z, s'dz and ds'dz. */
    public double primalSlope;

    public double dualSlope;
    public double curvature;

    public Direction(Iterate from) {
        this(from.form, from.s.length);
    }

    public Direction(BoundedForm form, int slacks) {
        dx = new double[form.columns];
        dy = new double[form.rows];
        ds = form.hasBounds() ? new double[slacks] : dx;
        dz = new double[slacks];
    }

    public double gapAfter(double gap, double primalStep, double dualStep) {
        return gap + (primalStep * primalSlope + dualStep * dualSlope) + primalStep * dualStep * curvature;
    }
}

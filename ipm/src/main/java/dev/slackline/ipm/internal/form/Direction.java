package dev.slackline.ipm.internal.form;

import dev.slackline.sparse.internal.matrices.VectorKernels;

/** A direction from an iterate. Its cone measures how far it can be followed and what it does to the gap. */
public final class Direction {
    public final double[] dx;
    public final double[] dy;
    public final double[] ds;
    public final double[] dz;
public final double[] conicDz;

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
conicDz = new double[form.conicColumns()];
    }

    public double gapAfter(double gap, double primalStep, double dualStep) {
        return gap + (primalStep * primalSlope + dualStep * dualSlope) + primalStep * dualStep * curvature;
    }

    /** Sets this to a times another direction, plus b times itself. */
    public void combine(double a, Direction other, double b, VectorKernels kernels) {
        combine(a, new double[][] {other.dx, other.dy, other.ds, other.dz, other.conicDz}, b, kernels);
    }

    /** Does the same for the direction from 0 to an iterate. */
    public void combine(double a, Iterate point, double b, VectorKernels kernels) {
        combine(a, new double[][] {point.x, point.y, point.s, point.z, point.conicZ}, b, kernels);
    }

    private void combine(double a, double[][] parts, double b, VectorKernels kernels) {
        double[][] own = {dx, dy, ds, dz, conicDz};
        for (int part = 0; part < own.length; part++) {
            kernels.combine(a, parts[part], b, own[part]);
        }
    }
}

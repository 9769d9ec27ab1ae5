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

    private final boolean hasOwnSlacks;

    public Direction(Iterate from) {
        this(from.form, from.s.length);
    }

    public Direction(BoundedForm form, int slacks) {
        hasOwnSlacks = form.hasBounds();
        dx = new double[form.columns];
        dy = new double[form.rows];
        ds = hasOwnSlacks ? new double[slacks] : dx;
        dz = new double[slacks];
        conicDz = new double[form.conicColumns()];
    }

    private Direction(Iterate point, boolean hasOwnSlacks) {
        this.hasOwnSlacks = hasOwnSlacks;
        dx = point.x;
        dy = point.y;
        ds = point.s;
        dz = point.z;
        conicDz = point.conicZ;
    }

    public double gapAfter(double gap, double primalStep, double dualStep) {
        return gap + (primalStep * primalSlope + dualStep * dualSlope) + primalStep * dualStep * curvature;
    }

    /** Sets this to a multiple of another direction. Nothing stays of what it was, not even a NaN. */
    public void setTo(double a, Direction other, VectorKernels kernels) {
        kernels.scale(a, other.dx, dx);
        kernels.scale(a, other.dy, dy);
        kernels.scale(a, other.dz, dz);
        kernels.scale(a, other.conicDz, conicDz);
        if (hasOwnSlacks) {
            kernels.scale(a, other.ds, ds);
        }
    }

    /** Sets this to a times another direction, plus b times itself. */
    public void combine(double a, Direction other, double b, VectorKernels kernels) {
        kernels.combine(a, other.dx, b, dx);
        kernels.combine(a, other.dy, b, dy);
        kernels.combine(a, other.dz, b, dz);
        kernels.combine(a, other.conicDz, b, conicDz);
        if (hasOwnSlacks) {
            kernels.combine(a, other.ds, b, ds);
        }
    }

    /** Returns an iterate as the direction from 0 to it. That shares its arrays. */
    public static Direction towards(Iterate point) {
        return new Direction(point, point.form.hasBounds());
    }
}

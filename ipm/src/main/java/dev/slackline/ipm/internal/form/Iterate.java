package dev.slackline.ipm.internal.form;

import dev.slackline.ipm.internal.method.InteriorPoint;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.VectorKernels;

/**
 * An interior point and its residuals, in any cone.
 *
 * <p>The slacks s of bounds are variables of their own, tied to x by residuals of their own. So x may start outside its
 * bounds, and a slack keeps its precision however large the bound. A form without bounds has one array for x and s.
 */
public final class Iterate extends InteriorPoint {
    private static final int GAP = 0;
    private static final int BOUND_SQUARES = 1;
    private static final int MULTIPLIER_SQUARES = 2;
    private static final int PRICED_BOUNDS = 3;
    private static final int LINEAR = 4;
    private static final int CURVATURE = 5;

    public final BoundedForm form;
    public final Pairs pairs;
    public final double[] x;
    public final double[] y;
    public final double[] s;
    public final double[] z;

    /** The multipliers of the columns in cones. */
    public final double[] conicZ;

    /** b - Ax. */
    public final double[] primalResidual;

    /** c + Hx - A'y - (zl - zu), and 0 for a frozen variable. */
    public final double[] dualResidual;

    /** What each slack should be by x, less what it is. */
    public final double[] boundResidual;

    private final double[] hx;
    private final VectorKernels kernels;
    private final ChunkResults totals;
    private final Workers.RangeSum measureColumns = this::measureColumns;
    private boolean precise;

    public Iterate(BoundedForm form) {
        this.form = form;
        pairs = new Pairs(form);
        x = new double[form.columns];
        y = new double[form.rows];
        s = form.hasBounds() ? new double[pairs.count] : x;
        z = new double[s.length];
        conicZ = new double[form.conicColumns()];
        primalResidual = new double[form.rows];
        dualResidual = new double[form.columns];
        boundResidual = new double[pairs.count];
        hx = new double[form.isLinear() ? 0 : form.columns];
        kernels = new VectorKernels(form.workers);
        totals = new ChunkResults(form.columns, CURVATURE + 1);
    }

    /** Says whether Hx is to be summed in twice the precision. That lets the steps refine an ill-conditioned answer. */
    public void setPrecise(boolean wanted) {
        precise = wanted;
    }

    /** Takes a step, and measures the new point. */
    public void move(Direction direction, double primalStep, double dualStep) {
        moveUnmeasured(direction, primalStep, dualStep);
        measure();
    }

    public void moveUnmeasured(Direction direction, double primalStep, double dualStep) {
        kernels.add(primalStep, direction.dx, x);
        if (form.hasBounds()) {
            kernels.add(primalStep, direction.ds, s);
        }
        kernels.add(dualStep, direction.dy, y);
        kernels.add(dualStep, direction.dz, z);
        kernels.add(dualStep, direction.conicDz, conicZ);
    }

    /** Computes the residuals and all the figures below. */
    public void measure() {
        for (int j : pairs.frozen) {
            x[j] = form.lower[j];
        }
        form.aProduct().apply(x, primalResidual);
        kernels.combine(1, form.rightHandSide, -1, primalResidual);
        form.transposedProduct().apply(y, dualResidual);
        if (hx.length > 0) {
            form.multiplyH(x, hx, precise);
        }
        form.workers.sum(form.columns, ChunkResults.GRAIN, measureColumns);
        dualObjective = kernels.dot(form.rightHandSide, y) + totals.sum(PRICED_BOUNDS) - totals.sum(CURVATURE) / 2;
        for (int j : pairs.frozen) {
            dualObjective += dualResidual[j] * x[j];
            dualResidual[j] = 0;
        }
        Loops.FASTEST.addScaled(-1, conicZ, 0, dualResidual, 0, conicZ.length);
        gap = totals.sum(GAP) + Loops.FASTEST.dot(x, conicZ, 0, conicZ.length);
        primalInfeasibility = Math.sqrt(kernels.dot(primalResidual, primalResidual) + totals.sum(BOUND_SQUARES));
        dualInfeasibility = kernels.norm(dualResidual);
        multiplierNorm = Math.sqrt(totals.sum(MULTIPLIER_SQUARES) + Vectors.dot(conicZ, conicZ));
        primalObjective = totals.sum(LINEAR) + totals.sum(CURVATURE) / 2;
    }

    @Override
    public int order() {
        return pairs.count + form.degree + form.conicDegree();
    }

    @Override
    public double rightHandSideNorm() {
        return Vectors.norm(form.rightHandSide);
    }

    @Override
    public double costNorm() {
        return Vectors.norm(form.cost);
    }

    /** Returns the part of the squared primal infeasibility that comes from the bounds. */
    public double boundSquares() {
        return totals.sum(BOUND_SQUARES);
    }

    /** On entry the dual residual holds A'y. */
    private double measureColumns(int from, int to) {
        Loops loops = Loops.FASTEST;
        loops.combine(1, form.cost, -1, dualResidual, from, to);
        if (hx.length > 0) {
            loops.combine(1, hx, 1, dualResidual, from, to);
            totals.set(from, CURVATURE, loops.dot(hx, x, from, to));
        }
        totals.set(from, LINEAR, loops.dot(form.cost, x, from, to));
        int first = form.hasBounds() ? pairs.first[from] : from;
        int end = form.hasBounds() ? pairs.first[to] : to;
        totals.set(from, GAP, loops.dot(s, z, first, end));
        totals.set(from, MULTIPLIER_SQUARES, loops.dot(z, z, first, end));
        if (!form.hasBounds()) {
            loops.combine(-1, z, 1, dualResidual, from, to);
            return 0;
        }
        double pricedBounds = 0;
        for (int k = first; k < end; k++) {
            int j = pairs.column[k];
            double sign = pairs.sign[k];
            dualResidual[j] -= sign * z[k];
            boundResidual[k] = sign * (x[j] - pairs.bound[k]) - s[k];
            pricedBounds += sign * z[k] * pairs.bound[k];
        }
        totals.set(from, PRICED_BOUNDS, pricedBounds);
        totals.set(from, BOUND_SQUARES, loops.dot(boundResidual, boundResidual, first, end));
        return 0;
    }
}

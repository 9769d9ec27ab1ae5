package dev.slackline.ipm.internal.form;

import dev.slackline.sparse.internal.Loops;

/** A direction from an iterate, with how far it can be followed and what it does to the gap. */
public final class Direction {
    private static final int PRIMAL_LIMIT = 0;
    private static final int PRIMAL_BLOCKER = 1;
    private static final int DUAL_LIMIT = 2;
    private static final int DUAL_BLOCKER = 3;
    private static final int SLOPE_BY_PRIMAL = 4;
    private static final int SLOPE_BY_DUAL = 5;
    private static final int CURVATURE = 6;

    /** No step is longer than 1, so a boundary beyond this is as good as none. */
    private static final double FAR = 1e3;

    public final double[] dx;
    public final double[] dy;
    public final double[] ds;
    public final double[] dz;

    private final Iterate from;
    private final ChunkResults totals;

    public Direction(Iterate from) {
        this.from = from;
        dx = new double[from.x.length];
        dy = new double[from.y.length];
        ds = new double[from.s.length];
        dz = new double[from.z.length];
        totals = new ChunkResults(dx.length, CURVATURE + 1);
    }

    /** Measures the pairs of one chunk of columns. All the figures below come from these calls. */
    public void measureChunk(int fromColumn, int toColumn) {
        int first = from.pairs.first[fromColumn];
        int end = from.pairs.first[toColumn];
        findBoundary(from.s, ds, first, end, fromColumn, PRIMAL_LIMIT);
        findBoundary(from.z, dz, first, end, fromColumn, DUAL_LIMIT);
        totals.set(fromColumn, SLOPE_BY_PRIMAL, Loops.FASTEST.dot(ds, from.z, first, end));
        totals.set(fromColumn, SLOPE_BY_DUAL, Loops.FASTEST.dot(from.s, dz, first, end));
        totals.set(fromColumn, CURVATURE, Loops.FASTEST.dot(ds, dz, first, end));
    }

    /** Returns the step at which a slack reaches 0. */
    public double primalLimit() {
        return totals.atLeast(PRIMAL_LIMIT, PRIMAL_LIMIT, FAR);
    }

    /** Returns the step at which a multiplier reaches 0. */
    public double dualLimit() {
        return totals.atLeast(DUAL_LIMIT, DUAL_LIMIT, FAR);
    }

    /** Returns the pair whose slack reaches 0 first, or -1. */
    public int primalBlocker() {
        return (int) totals.atLeast(PRIMAL_LIMIT, PRIMAL_BLOCKER, -1);
    }

    public int dualBlocker() {
        return (int) totals.atLeast(DUAL_LIMIT, DUAL_BLOCKER, -1);
    }

    /** Returns the derivative of the gap for equal steps. */
    public double gapSlope() {
        return totals.sum(SLOPE_BY_PRIMAL) + totals.sum(SLOPE_BY_DUAL);
    }

    /** Returns ds'dz. */
    public double gapCurvature() {
        return totals.sum(CURVATURE);
    }

    public double gapAfter(double primalStep, double dualStep) {
        double linear = primalStep * totals.sum(SLOPE_BY_PRIMAL) + dualStep * totals.sum(SLOPE_BY_DUAL);
        return from.gap() + linear + primalStep * dualStep * gapCurvature();
    }

    public boolean isFinite() {
        return Double.isFinite(gapAfter(1, 1));
    }

    private void findBoundary(double[] values, double[] changes, int first, int end, int chunk, int slot) {
        double limit = FAR;
        int blocker = -1;
        for (int k = first; k < end; k++) {
            if (values[k] + limit * changes[k] < 0) {
                limit = -values[k] / changes[k];
                blocker = k;
            }
        }
        totals.set(chunk, slot, limit);
        totals.set(chunk, slot + 1, blocker);
    }
}

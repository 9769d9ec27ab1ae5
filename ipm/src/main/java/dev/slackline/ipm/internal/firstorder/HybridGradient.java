package dev.slackline.ipm.internal.firstorder;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;

/**
 * The reflected Halpern iteration of the primal-dual hybrid gradient step. A step is two fused passes, over A' and A:
 *
 * <pre>
 *   x+ = the projection of (x - tau (c - A'y)) / (1 + tau h) on the bounds
 *   y+ = sigma (the projection of v on the rows' bounds - v),  with v = A (2x+ - x) - y / sigma
 * </pre>
 *
 * On an LP the step is then doubled, and drawn towards the <em>anchor</em>, where the cycle began. Curvature damps the
 * rotation that this is there to cancel, so a QP only over-relaxes.
 */
final class HybridGradient {
    private static final double QUADRATIC_OVERSHOOT = 0.8;

    /** The result of the last step that was kept, which lies within the bounds, and what that step changed. */
    final double[] x;

    final double[] y;
    final double[] dx;
    final double[] dy;

    /** A x and A dx. */
    final double[] activity;

    final double[] activityChange;

    final double[] anchorX;
    final double[] anchorY;

    private final SaddlePoint problem;
    private final StepSizes sizes;
    private final Workers workers;
    private final double overshoot;
    private final double[] fromX;
    private final double[] fromY;
    private final double[] reflected;
    private final Workers.RangeTask stepColumns = this::stepColumns;
    private final Workers.RangeTask stepRows = this::stepRows;
    private boolean keeps;
    private double anchorShare;
    private int stepsInCycle;

    HybridGradient(SaddlePoint problem, StepSizes sizes, Workers workers) {
        this.problem = problem;
        this.sizes = sizes;
        this.workers = workers;
        int m = problem.rowLower.length;
        int n = problem.lower.length;
        overshoot = problem.isLinear ? 1 : QUADRATIC_OVERSHOOT;
        anchorX = Vectors.of(n, j -> Vectors.clamp(0, problem.lower[j], problem.upper[j]));
        anchorY = new double[m];
        x = anchorX.clone();
        y = new double[m];
        dx = new double[n];
        dy = new double[m];
        fromX = anchorX.clone();
        fromY = new double[m];
        reflected = new double[n];
        activity = new double[m];
        activityChange = new double[m];
    }

    int stepsInCycle() {
        return stepsInCycle;
    }

    /** Takes a step. Keeping its result costs another product. */
    void step(boolean keepsResult) {
        keeps = keepsResult;
        stepsInCycle++;
        anchorShare = problem.isLinear ? 1.0 / (stepsInCycle + 1) : 0;
        workers.forEach(x.length, problem.columnGrain, stepColumns);
        workers.forEach(y.length, problem.rowGrain, stepRows);
    }

    /** Begins a cycle at the last result. */
    void restart() {
        Vectors.copy(x, anchorX);
        Vectors.copy(y, anchorY);
        repeatCycle();
    }

    /** Begins the present cycle again. */
    void repeatCycle() {
        Vectors.copy(anchorX, fromX);
        Vectors.copy(anchorY, fromY);
        stepsInCycle = 0;
    }

    private void stepColumns(int from, int to) {
        for (int j = from; j < to; j++) {
            double tau = sizes.primal[j];
            double free = fromX[j] - tau * (problem.cost[j] - problem.columns.rowDot(j, fromY));
            free = problem.isLinear ? free : free / (1 + tau * problem.curvature[j]);
            double reached = between(free, problem.lower[j], problem.upper[j]);
            double change = reached - fromX[j];
            reflected[j] = reached + change;
            fromX[j] = towardsAnchor(reached + overshoot * change, anchorX[j]);
            if (keeps) {
                x[j] = reached;
                dx[j] = change;
            }
        }
    }

    private void stepRows(int from, int to) {
        for (int i = from; i < to; i++) {
            double sigma = sizes.dual[i];
            double product = problem.rows.rowDot(i, reflected);
            double ofLower = fromY[i] + sigma * (problem.rowLower[i] - product);
            double ofUpper = fromY[i] + sigma * (problem.rowUpper[i] - product);
            double reached = between(0, ofLower, ofUpper);
            double change = reached - fromY[i];
            fromY[i] = towardsAnchor(reached + overshoot * change, anchorY[i]);
            if (keeps) {
                y[i] = reached;
                dy[i] = change;
                activityChange[i] = problem.rows.rowDot(i, dx);
                activity[i] = product - activityChange[i];
            }
        }
    }

    private double towardsAnchor(double value, double anchor) {
        return value + anchorShare * (anchor - value);
    }

    /** Most variables stay on their sides, so branches are cheaper here than the minimum and maximum. */
    private static double between(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }
}

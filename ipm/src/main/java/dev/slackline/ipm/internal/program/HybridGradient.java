package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;

/**
 * The primal-dual hybrid gradient method on a bounded form with a diagonal H. A step costs one product with A and one
 * with A'. The restarts and the primal weight are those of Applegate et al., "Practical large-scale linear programming
 * using primal-dual hybrid gradient".
 *
 * <pre>
 *   x+ = the projection of (x - tau (c - A'y)) / (1 + tau h)
 *   y+ = y + sigma (b - A (2x+ - x))
 * </pre>
 *
 * On an LP the step is doubled and drawn towards the point of the last restart (Lu and Yang, "Restarted Halpern PDHG
 * for linear programming"). Curvature damps the rotation that this is there to cancel, so a QP only over-relaxes.
 *
 * <p>Once most variables rest on their bounds, only the norm of the other columns limits the steps. So each restart
 * sets them by the largest stretch |A dx| / |dx| that the cycle has met.
 */
final class HybridGradient {
    // It restarts when the length of a step has fallen by the first factor, or by the second and then rises, or when
    // the present cycle has taken this share of all steps.
    private static final double SUFFICIENT_DECAY = 0.2;
    private static final double NECESSARY_DECAY = 0.8;
    private static final double LONGEST_CYCLE = 0.36;

    /** No cycle is shorter, since the weight is estimated from how far a cycle has moved. */
    private static final int SHORTEST_CYCLE = 8;

    // A stretch above 1 is unstable. A restart aims below that, and at most doubles the steps.
    private static final double WANTED_STRETCH = 0.8;
    private static final double GREATEST_GROWTH = 2;

    private static final double QUADRATIC_OVERSHOOT = 0.8;

    /** The result of the last step, which lies within the bounds. */
    final double[] x;

    final double[] y;

    /** A times that x. */
    final double[] activity;

    private final BoundedForm form;
    private final CsrMatrix rows;
    private final CsrMatrix columns;
    private final double[] curvature;
    private final StepSizes sizes;
    private final double overshoot;
    private final Origin fromX;
    private final Origin fromY;
    private final Origin fromActivity;
    private final double[] activityChanges;
    private final Workers.RangeSum stepColumns = this::stepColumns;
    private final Workers.RangeSum stepRows = this::stepRows;
    private double anchorShare;
    private double firstLength;
    private double lastLength;
    private double greatestStretch;
    private int stepsInCycle;
    private int steps;

    /** Where the next step starts, and where the cycle did. */
    private final class Origin {
        private final double[] values;
        private final double[] anchor;

        Origin(int length) {
            values = new double[length];
            anchor = new double[length];
        }

        void moveBeyond(int k, double reached) {
            double beyond = reached + overshoot * (reached - values[k]);
            values[k] = beyond + anchorShare * (anchor[k] - beyond);
        }

        void restartAt(double[] point) {
            Vectors.copy(point, values);
            Vectors.copy(point, anchor);
        }

        double distanceTo(double[] point, double[] stepSizes) {
            double squares = 0;
            for (int k = 0; k < point.length; k++) {
                squares += (point[k] - anchor[k]) * (point[k] - anchor[k]) / stepSizes[k];
            }
            return Math.sqrt(squares);
        }
    }

    HybridGradient(BoundedForm form) {
        this.form = form;
        rows = (CsrMatrix) form.a();
        columns = (CsrMatrix) form.aTransposed();
        curvature = Operators.diagonal(form.h());
        sizes = new StepSizes(form);
        overshoot = form.isLinear() ? 1 : QUADRATIC_OVERSHOOT;
        x = Vectors.of(form.columns, j -> Vectors.clamp(0, form.lower[j], form.upper[j]));
        y = new double[form.rows];
        activity = new double[form.rows];
        activityChanges = new double[form.rows];
        form.aProduct().apply(x, activity);
        fromX = new Origin(form.columns);
        fromY = new Origin(form.rows);
        fromActivity = new Origin(form.rows);
        beginCycle();
    }

    int steps() {
        return steps;
    }

    void step() {
        steps++;
        stepsInCycle++;
        anchorShare = form.isLinear() ? 1.0 / (stepsInCycle + 1) : 0;
        double primal = form.workers.sum(x.length, Workers.grain(x.length, rows.nonzeros()), stepColumns);
        double dual = form.workers.sum(y.length, Workers.grain(y.length, rows.nonzeros()), stepRows);
        double stretch = primal > 0 ? Math.sqrt(Vectors.dot(activityChanges, activityChanges) / primal) : 0;
        greatestStretch = Math.max(greatestStretch, stretch);
        if (stretch > 1 && sizes.areBold()) {
            restart();
        } else if (cycleEndsAt(Math.sqrt(Math.max(0, primal + dual)))) {
            // The weight goes half way, on a logarithmic scale, to the one under which x and y have moved equally far.
            sizes.reweigh(Math.sqrt(fromY.distanceTo(y, sizes.dual) / fromX.distanceTo(x, sizes.primal)));
            restart();
        }
    }

    private boolean cycleEndsAt(double length) {
        firstLength = stepsInCycle == 1 ? length : firstLength;
        boolean decayed = length <= SUFFICIENT_DECAY * firstLength
                || (length <= NECESSARY_DECAY * firstLength && length > lastLength);
        lastLength = length;
        return stepsInCycle >= SHORTEST_CYCLE && (decayed || stepsInCycle >= LONGEST_CYCLE * steps);
    }

    private void restart() {
        sizes.lengthen(Math.min(GREATEST_GROWTH, WANTED_STRETCH / greatestStretch));
        beginCycle();
    }

    private void beginCycle() {
        fromX.restartAt(x);
        fromY.restartAt(y);
        fromActivity.restartAt(activity);
        stepsInCycle = 0;
        greatestStretch = 0;
    }

    /** Returns the columns' part of the step's squared length, dx' dx / tau. */
    private double stepColumns(int from, int to) {
        double squares = 0;
        for (int j = from; j < to; j++) {
            double tau = sizes.primal[j];
            double slope = form.cost[j] - columns.rowDot(j, fromY.values);
            double free = (fromX.values[j] - tau * slope) / (1 + tau * curvature[j]);
            x[j] = Vectors.clamp(free, form.lower[j], form.upper[j]);
            double change = x[j] - fromX.values[j];
            squares += change * change / tau;
            fromX.moveBeyond(j, x[j]);
        }
        return squares;
    }

    /** Returns the rest, dy' dy / sigma + 2 dy' A dx. */
    private double stepRows(int from, int to) {
        double squares = 0;
        for (int i = from; i < to; i++) {
            activity[i] = rows.rowDot(i, x);
            double activityChange = activity[i] - fromActivity.values[i];
            double residual = form.rightHandSide[i] - activity[i] - activityChange;
            double change = sizes.dual[i] * residual;
            squares += change * (residual + 2 * activityChange);
            activityChanges[i] = Math.sqrt(sizes.dual[i]) * activityChange;
            y[i] = fromY.values[i] + change;
            fromY.moveBeyond(i, y[i]);
            fromActivity.moveBeyond(i, activity[i]);
        }
        return squares;
    }
}

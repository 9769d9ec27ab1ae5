package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/**
 * The penalised Fischer-Burmeister function of Chen, Chen and Kanzow, for F or for its proximal perturbation F + lambda unit
 * (x - centre). With phi(a, b) = 0 just if a and b are complementary, a row is phi(x - l, -phi(u - x, -F / unit)) (Billups).
 */
final class Merit {
    /** The weight of the product of a and b, where both are positive. */
    private static final double PENALTY = 0.05;

    private final McpRun run;
    private final Linearisation linear;
    private final Workers.RangeSum sumRows = this::sumRows;
    private double[] centre = {};
    private double proximal;
    private double size = 1;
    private McpPoint at;

    Merit(McpRun run) {
        this.run = run;
        linear = run.linear;
        at = run.point;
    }

    double proximal() {
        return proximal;
    }

    /** Centres a perturbation on the iterate. With a lambda of 0 there is none. */
    void perturb(double lambda) {
        proximal = lambda;
        size = Math.max(1, Vectors.maxAbs(run.point.x));
        if (lambda > 0) {
            centre = centre.length == run.size() ? centre : new double[run.size()];
            Vectors.copy(run.point.x, centre);
        }
    }

    /** Returns the 2-norm of the rows, and leaves them with their derivatives as the Newton equations. */
    double of(McpPoint point) {
        at = point;
        return Math.sqrt(run.session.workers().sum(run.size(), Workers.VECTOR_GRAIN, sumRows));
    }

    /** Returns a row of F, in its unit and perturbed. */
    double scaled(McpPoint point, int j) {
        return point.f[j] / run.units[j] + (proximal > 0 ? proximal * (point.x[j] - centre[j]) : 0);
    }

    private double sumRows(int from, int to) {
        for (int j = from; j < to; j++) {
            linear.values[j] = scaled(at, j);
            linear.byX[j] = 0;
            linear.byF[j] = 1;
            compose(j, run.upper[j] - at.x[j], -1);
            compose(j, at.x[j] - run.lower[j], 1);
        }
        return Loops.FASTEST.dot(linear.values, linear.values, from, to);
    }

    /** Replaces a value v by sign * phi(distance, sign * v), and its derivatives by the chain rule. */
    private void compose(int j, double distance, int sign) {
        if (Double.isInfinite(distance)) {
            return;
        }
        double inner = sign * linear.values[j];
        double length = Math.sqrt(distance * distance + inner * inner);
        double reciprocal = 1 / length;
        double penalty = inner > 0 ? PENALTY / size : 0;
        double byDistance = 1 - (length > 0 ? distance * reciprocal : Math.sqrt(0.5)) + penalty * inner;
        double byInner = 1 - (length > 0 ? inner * reciprocal : Math.sqrt(0.5)) + penalty * distance;
        // The quotient is the same number without the cancellation.
        double sum = distance + inner;
        double plain = sum > 0 ? 2 * distance * inner / (sum + length) : sum - length;
        linear.values[j] = sign * (plain + penalty * distance * inner);
        linear.byX[j] = byDistance + byInner * linear.byX[j];
        linear.byF[j] *= byInner;
    }
}

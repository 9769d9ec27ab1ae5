package dev.slackline.ipm.internal.firstorder;

import dev.slackline.sparse.internal.Vectors;

/** What the last step of a {@link HybridGradient} says of itself and of its result. */
final class StepMeasure {
    /** The step's length in the method's own norm, which falls as a cycle converges. */
    double length;

    /** |A dx| / |dx| after scaling. Above 1 the steps are unstable. */
    double stretch;

    /** How far x and y have come from the anchor, after scaling. */
    double primalDistance;

    double dualDistance;

    /** The relative errors of the result, by their 2-norms. */
    double primalError;

    double dualError;
    double gap;

    private final SaddlePoint problem;
    private final StepSizes sizes;
    private final HybridGradient method;
    private final double sideNorm;
    private final double costNorm;
    private double primalSquares;
    private double objective;

    StepMeasure(SaddlePoint problem, StepSizes sizes, HybridGradient method) {
        this.problem = problem;
        this.sizes = sizes;
        this.method = method;
        sideNorm = 1 + Vectors.norm(Vectors.of(method.y.length, problem::side));
        costNorm = 1 + Vectors.norm(problem.cost);
    }

    void take() {
        measureColumns();
        measureRows();
        gap = Math.abs(gap) / (1 + Math.abs(objective));
    }

    double error() {
        return Math.max(gap, Math.max(primalError, dualError));
    }

    /** What is left of a reduced cost, beside its bound's multiplier, is -dx / tau. */
    private void measureColumns() {
        double squares = 0;
        double residuals = 0;
        double distances = 0;
        double products = 0;
        double value = 0;
        for (int j = 0; j < method.x.length; j++) {
            double reciprocal = 1 / sizes.primal[j];
            double residual = -method.dx[j] * reciprocal;
            double distance = method.x[j] - method.anchorX[j];
            squares -= residual * method.dx[j];
            residuals += residual * residual;
            distances += distance * distance * reciprocal;
            products += residual * method.x[j];
            value += problem.gradient(j, method.x[j] / 2) * method.x[j];
        }
        primalSquares = squares;
        dualError = Math.sqrt(residuals) / costNorm;
        primalDistance = Math.sqrt(distances);
        gap = products;
        objective = value;
    }

    private void measureRows() {
        double squares = primalSquares;
        double stretched = 0;
        double violations = 0;
        double distances = 0;
        double products = 0;
        for (int i = 0; i < method.y.length; i++) {
            double reciprocal = 1 / sizes.dual[i];
            double activity = method.activity[i];
            double y = method.y[i];
            double violation = activity - Vectors.clamp(activity, problem.rowLower[i], problem.rowUpper[i]);
            double distance = y - method.anchorY[i];
            squares += method.dy[i] * (method.dy[i] * reciprocal + 2 * method.activityChange[i]);
            stretched += sizes.dual[i] * method.activityChange[i] * method.activityChange[i];
            violations += violation * violation;
            distances += distance * distance * reciprocal;
            products += y == 0 ? 0 : y * (activity - (y > 0 ? problem.rowLower[i] : problem.rowUpper[i]));
        }
        length = Math.sqrt(Math.max(0, squares));
        stretch = primalSquares > 0 ? Math.sqrt(stretched / primalSquares) : 0;
        primalError = Math.sqrt(violations) / sideNorm;
        dualDistance = Math.sqrt(distances);
        gap += products;
    }
}

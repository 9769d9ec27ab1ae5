package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/** Measures a point against the optimality conditions of a program, on the program's own data. */
final class OptimalityCheck {
    /** Large values elsewhere in the model excuse a violation by at most this factor. */
    private static final double LARGEST_EXCUSE = 1e3;

    private double dualViolation;
    private double support;
    private double complementarity;

    private OptimalityCheck() {}

    static Residuals of(Program program, Solution solution) {
        Checks.requireLength("x", solution.columns(), program.columns());
        Checks.requireLength("y", solution.rows(), program.rows());
        return new OptimalityCheck().measure(program, solution);
    }

    private Residuals measure(Program program, Solution solution) {
        double[] x = solution.x();
        double[] activity = new double[program.rows()];
        double[] pricedRows = new double[x.length];
        program.operator().apply(x, activity);
        program.operator().applyTransposed(solution.y(), pricedRows);
        double sign = program.sense().sign();

        double linear = 0;
        double curvature = 0;
        double gradientSize = 0;
        for (int j = 0; j < x.length; j++) {
            double qx = program.quadratic().rowDot(j, x);
            linear += program.cost(j) * x[j];
            curvature += x[j] * qx / 2;
            gradientSize = Math.max(gradientSize, Math.max(Math.abs(program.cost(j)), Math.abs(qx)));
            dualViolation = Math.max(dualViolation, Math.abs(program.cost(j) + qx - pricedRows[j] - solution.z(j)));
            price(sign * solution.z(j), x[j], program.lower(j), program.upper(j));
        }
        for (int i = 0; i < activity.length; i++) {
            price(sign * solution.y(i), activity[i], program.rowLower(i), program.rowUpper(i));
        }

        // The two objectives can agree by cancellation, so the products that make up their difference are held too.
        double objective = linear + curvature + program.constant();
        double gap = Math.max(Math.abs(linear + 2 * curvature - sign * support), Math.abs(complementarity));
        return new Residuals(
                objective,
                primalError(program, x, activity),
                dualViolation / (1 + gradientSize),
                gap / (1 + Math.abs(objective)));
    }

    /** A multiplier adds to the dual objective if it has a bound to lean on, and is infeasible if not. */
    private void price(double multiplier, double value, double lower, double upper) {
        double bound = Bounds.priced(multiplier, lower, upper);
        if (Double.isInfinite(bound)) {
            dualViolation = Math.max(dualViolation, Math.abs(multiplier));
        } else {
            support += multiplier * bound;
            complementarity += multiplier * (value - bound);
        }
    }

    private static double primalError(Program program, double[] x, double[] activity) {
        double scale = 1 + Math.max(Vectors.maxAbs(x), Vectors.maxAbs(activity));
        double error = Double.isFinite(scale) ? 0 : Double.NaN;
        for (int j = 0; j < x.length; j++) {
            double violation = Bounds.violation(x[j], program.lower(j), program.upper(j));
            error = Math.max(error, violation / Math.min(scale, LARGEST_EXCUSE * (1 + Math.abs(x[j]))));
        }
        for (int i = 0; i < activity.length; i++) {
            double violation = Bounds.violation(activity[i], program.rowLower(i), program.rowUpper(i));
            double terms = program.operator() instanceof CsrMatrix a ? Certificates.absoluteDot(a, i, x) : scale;
            error = Math.max(error, violation / Math.min(scale, LARGEST_EXCUSE * (1 + terms)));
        }
        return error;
    }
}

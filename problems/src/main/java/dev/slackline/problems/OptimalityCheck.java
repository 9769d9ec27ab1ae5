package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/** Measures a point against the optimality conditions of a program, each row and column on its own data. */
final class OptimalityCheck {
    /** The objective is what users read, so large terms that cancel in it count only this share of what a row's do. */
    private static final double GAP_SHARE = 0.01;

    private final Program program;
    private final ProgramUnits units;
    private final double sign;
    private final double[] x;
    private final double[] y;
    private final double[] z;
    private final double[] activity;
    private final double[] rowTerms;
    private final double[] qx;

    // Sums over the rows and columns, for the gap.
    private double support;
    private double supportTerms;
    private double complementarity;

    private OptimalityCheck(Program program, Solution solution) {
        this.program = program;
        units = program.units();
        sign = program.sense().sign();
        x = solution.x();
        y = solution.y();
        z = solution.z();
        activity = new double[y.length];
        program.operator().apply(x, activity);
        rowTerms = RelativeError.rowTerms(program.operator(), x, activity);
        qx = Vectors.of(x.length, j -> program.quadratic().rowDot(j, x));
    }

    static Residuals of(Program program, Solution solution) {
        Checks.requireLength("x", solution.columns(), program.columns());
        Checks.requireLength("y", solution.rows(), program.rows());
        OptimalityCheck check = new OptimalityCheck(program, solution);
        double varying = check.varyingObjective();
        return new Residuals(varying + program.constant(), check.primalError(), check.dualError(), check.gap(varying));
    }

    private double varyingObjective() {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += (program.cost(j) + qx[j] / 2) * x[j];
        }
        return sum;
    }

    private double primalError() {
        double error = 0;
        for (int j = 0; j < x.length; j++) {
            double nearest = Vectors.clamp(x[j], program.lower(j), program.upper(j));
            double violation = Bounds.violation(x[j], program.lower(j), program.upper(j));
            error = Math.max(error, RelativeError.of(violation, units.primal().ofColumn(j), nearest, Math.abs(x[j])));
        }
        for (int i = 0; i < y.length; i++) {
            double nearest = Vectors.clamp(activity[i], program.rowLower(i), program.rowUpper(i));
            double violation = Bounds.violation(activity[i], program.rowLower(i), program.rowUpper(i));
            error = Math.max(error, RelativeError.of(violation, units.primal().ofRow(i), nearest, rowTerms[i]));
        }
        return error;
    }

    /** A multiplier that leans on a missing bound counts as an error of every column that it enters. */
    private double dualError() {
        LinearOperator a = program.operator();
        double[] priced = new double[x.length];
        a.applyTransposed(y, priced);
        double[] pricedTerms = RelativeError.columnTerms(a, y, priced);
        double[] unbackedRows = Vectors.of(y.length, i -> unbacked(y[i], program.rowLower(i), program.rowUpper(i)));
        double[] pricedUnbacked = new double[x.length];
        if (Vectors.maxAbs(unbackedRows) > 0) {
            a.applyTransposed(unbackedRows, pricedUnbacked);
            pricedUnbacked = RelativeError.columnTerms(a, unbackedRows, pricedUnbacked);
        }
        double error = 0;
        for (int j = 0; j < x.length; j++) {
            double residual = Math.abs(program.cost(j) + qx[j] - priced[j] - z[j]);
            double wrong = residual + Math.abs(unbacked(z[j], program.lower(j), program.upper(j))) + pricedUnbacked[j];
            double terms = RelativeError.terms(program.quadratic(), j, x) + pricedTerms[j] + Math.abs(z[j]);
            error = Math.max(error, RelativeError.of(wrong, units.dual().ofRow(j), program.cost(j), terms));
        }
        return error;
    }

    private double unbacked(double multiplier, double lower, double upper) {
        return Double.isInfinite(Bounds.priced(sign * multiplier, lower, upper)) ? multiplier : 0;
    }

    /** The two objectives can agree by cancellation, so the products that make up their difference are held too. */
    private double gap(double varying) {
        double costTerms = 0;
        double curvature = 0;
        for (int j = 0; j < x.length; j++) {
            costTerms += Math.abs(program.cost(j) * x[j]);
            curvature += x[j] * qx[j] / 2;
            price(sign * z[j], x[j], program.lower(j), program.upper(j));
        }
        for (int i = 0; i < y.length; i++) {
            price(sign * y[i], activity[i], program.rowLower(i), program.rowUpper(i));
        }
        double gap = Math.max(Math.abs(varying + curvature - sign * support), Math.abs(complementarity));
        double size = Math.min(Math.abs(varying), Math.abs(varying + program.constant()));
        return RelativeError.of(
                gap, units.objective() + RelativeError.CANCELLATION * supportTerms, size, GAP_SHARE * costTerms);
    }

    private void price(double multiplier, double value, double lower, double upper) {
        double bound = Bounds.priced(multiplier, lower, upper);
        if (Double.isFinite(bound)) {
            support += multiplier * bound;
            supportTerms += Math.abs(multiplier * bound);
            complementarity += multiplier * (value - bound);
        }
    }
}

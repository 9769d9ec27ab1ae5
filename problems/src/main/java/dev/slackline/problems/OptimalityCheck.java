package dev.slackline.problems;

import dev.slackline.problems.internal.check.OptimalityErrors;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures a point against the optimality conditions of a program, each row and column on its own data. */
final class OptimalityCheck {
    /** Where terms cancel by this factor, a large dual could magnify the rounding of their sum into a gap. */
    private static final double CANCELLATION = 1e4;

    private final Program program;
    private final ProgramUnits units;
    private final OptimalityErrors errors;
    private final double[] x;
    private final double[] y;
    private final double[] z;

    private OptimalityCheck(Program program, Solution solution) {
        this.program = program;
        units = program.units();
        errors = new OptimalityErrors(program.sense().sign());
        x = solution.x();
        y = solution.y();
        z = solution.z();
    }

    static Residuals of(Program program, Solution solution) {
        Checks.requireLength("x", solution.columns(), program.columns());
        Checks.requireLength("y", solution.rows(), program.rows());
        OptimalityCheck check = new OptimalityCheck(program, solution);
        check.addColumns();
        check.addRows();
        OptimalityErrors errors = check.errors;
        double gap = errors.gap(program.constant(), check.units.objective());
        return new Residuals(errors.objective(program.constant()), errors.primal(), errors.dual(), gap);
    }

    private void addColumns() {
        LinearOperator a = program.operator();
        double[] priced = new double[x.length];
        a.applyTransposed(y, priced);
        double[] pricedTerms = RelativeError.columnTerms(a, y, priced);
        double[] pricedUnbacked = priceUnbackedRows();

        for (int j = 0; j < x.length; j++) {
            double cost = program.cost(j);
            double lower = program.lower(j);
            double upper = program.upper(j);
            double qx = ExactSum.rowDot(program.quadratic(), j, x);
            errors.addObjective(x[j], cost, qx);
            errors.addBounded(
                    x[j], Math.abs(x[j]), z[j], lower, upper, units.primal().ofColumn(j));

            double residual = Math.abs(cost + qx - priced[j] - z[j]);
            double wrong = residual + Math.abs(errors.unbacked(z[j], lower, upper)) + pricedUnbacked[j];
            double terms = RelativeError.terms(program.quadratic(), j, x) + pricedTerms[j] + Math.abs(z[j]);
            errors.addDualEquation(wrong, terms, cost, units.dual().ofRow(j));
        }
    }

    private double[] priceUnbackedRows() {
        double[] unbacked = Vectors.of(y.length, i -> errors.unbacked(y[i], program.rowLower(i), program.rowUpper(i)));
        double[] priced = new double[x.length];
        if (Vectors.maxAbs(unbacked) == 0) {
            return priced;
        }
        program.operator().applyTransposed(unbacked, priced);
        return RelativeError.columnTerms(program.operator(), unbacked, priced);
    }

    private void addRows() {
        double[] terms = new double[y.length];
        double[] activity = activityAt(x, terms);
        for (int i = 0; i < y.length; i++) {
            errors.addBounded(
                    activity[i],
                    terms[i],
                    y[i],
                    program.rowLower(i),
                    program.rowUpper(i),
                    units.primal().ofRow(i));
        }

        // A large coefficient can turn a slight violation of a bound into all that its row needs.
        double[] inside = Vectors.of(x.length, j -> OptimalityErrors.inside(x[j], program.lower(j), program.upper(j)));
        if (!Arrays.equals(inside, x)) {
            activity = activityAt(inside, terms);
        }
        for (int i = 0; i < y.length; i++) {
            errors.addPrimal(
                    activity[i],
                    terms[i],
                    program.rowLower(i),
                    program.rowUpper(i),
                    units.primal().ofRow(i));
            double share =
                    OptimalityErrors.grossViolation(activity[i], terms[i], program.rowLower(i), program.rowUpper(i));
            if (share > 0 && hasVariableInUse(i, inside)) {
                errors.addPrimal(share);
            }
        }
    }

    /** Returns Ax, and writes its terms. */
    private double[] activityAt(double[] point, double[] terms) {
        double[] activity = new double[y.length];
        program.operator().apply(point, activity);
        Vectors.copy(RelativeError.rowTerms(program.operator(), point, activity), terms);
        for (int i = 0; i < y.length; i++) {
            if (program.operator() instanceof CsrMatrix a && terms[i] > CANCELLATION * (1 + Math.abs(activity[i]))) {
                activity[i] = ExactSum.rowDot(a, i, point);
            }
        }
        return activity;
    }

    private boolean hasVariableInUse(int row, double[] point) {
        return program.operator() instanceof CsrMatrix a
                && IntStream.range(a.rowStart(row), a.rowEnd(row))
                        .filter(k -> a.value(k) != 0)
                        .map(a::column)
                        .anyMatch(j -> OptimalityErrors.isInUse(
                                point[j], units.primal().ofColumn(j)));
    }
}

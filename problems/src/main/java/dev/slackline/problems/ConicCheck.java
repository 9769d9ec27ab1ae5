package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.ConeSlice;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.check.OptimalityErrors;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.util.BitSet;
import java.util.List;

/**
 * Measures a point against the optimality conditions of a conic program. A linear row or variable is held to its own
 * scale, as in a program, and a cone to that of its largest element.
 */
final class ConicCheck {
    private final Program program;
    private final ProgramUnits units;
    private final OptimalityErrors errors;
    private final double sign;

    /** The rows or the variables. Prices have the signs of a minimisation, and each error is divided by its scale. */
    private static final class Side {
        final Intervals bounds;
        final double[] values;
        final double[] scales;
        final double[] prices;
        final double[] priceScales;

        Side(Intervals bounds) {
            this.bounds = bounds;
            values = new double[bounds.count()];
            scales = new double[values.length];
            prices = new double[values.length];
            priceScales = new double[values.length];
        }
    }

    private ConicCheck(Program program) {
        this.program = program;
        units = program.units();
        sign = program.sense().sign();
        errors = new OptimalityErrors(sign);
    }

    static Residuals of(ConicProgram conic, Solution solution) {
        Program program = conic.linearPart();
        Checks.requireLength("x", solution.columns(), program.columns());
        Checks.requireLength("y", solution.rows(), program.rows());
        ConicCheck check = new ConicCheck(program);
        double[] x = solution.x();
        double[] y = solution.y();
        check.add(check.rows(x, y), ConicProgram.slices(conic.rowCones()));
        check.add(check.columns(x, y), ConicProgram.slices(conic.columnCones()));
        OptimalityErrors errors = check.errors;
        double gap = errors.gap(program.constant(), check.units.objective());
        return new Residuals(errors.objective(program.constant()), errors.primal(), errors.dual(), gap);
    }

    private Side rows(double[] x, double[] y) {
        CsrMatrix a = program.matrix();
        int m = y.length;
        Side side = new Side(new Intervals(m, program::rowLower, program::rowUpper));
        for (int i = 0; i < m; i++) {
            side.values[i] = ExactSum.rowDot(a, i, x);
            side.scales[i] =
                    RelativeError.scale(units.primal().ofRow(i), nearestBound(side, i), RelativeError.terms(a, i, x));
            side.prices[i] = sign * y[i];
            side.priceScales[i] = RelativeError.scale(units.dual().ofColumn(i), 0, Math.abs(y[i]));
        }
        return side;
    }

    private Side columns(double[] x, double[] y) {
        CsrMatrix q = program.quadratic();
        Side side = new Side(new Intervals(x.length, program::lower, program::upper));
        double[] priced = new double[x.length];
        program.matrix().applyTransposed(y, priced);
        double[] pricedTerms = RelativeError.columnTerms(program.matrix(), y, priced);
        for (int j = 0; j < x.length; j++) {
            double qx = ExactSum.rowDot(q, j, x);
            errors.addObjective(x[j], program.cost(j), qx);
            side.values[j] = x[j];
            side.scales[j] = RelativeError.scale(units.primal().ofColumn(j), nearestBound(side, j), Math.abs(x[j]));
            side.prices[j] = sign * (program.cost(j) + qx - priced[j]);
            double terms = pricedTerms[j] + RelativeError.terms(q, j, x);
            side.priceScales[j] = RelativeError.scale(units.dual().ofRow(j), program.cost(j), terms);
        }
        return side;
    }

    private void add(Side side, List<ConeSlice> cones) {
        BitSet isConic = ConeSlice.covered(cones);
        double[] slacks = new double[side.values.length];
        for (int k = 0; k < slacks.length; k++) {
            double lower = side.bounds.lower(k);
            double upper = side.bounds.upper(k);
            if (isConic.get(k)) {
                slacks[k] = side.values[k] - lower;
                errors.addPriced(side.values[k], side.prices[k], lower);
            } else {
                errors.addPrimal(RelativeError.over(Bounds.violation(side.values[k], lower, upper), side.scales[k]));
                errors.addPriced(side.values[k], side.prices[k], Bounds.priced(side.prices[k], lower, upper));
                errors.addDual(
                        side.bounds.backs(k, side.prices[k])
                                ? 0
                                : RelativeError.over(side.prices[k], side.priceScales[k]));
            }
        }
        for (ConeSlice cone : cones) {
            errors.addPrimal(RelativeError.over(cone.shortfall(slacks), cone.largest(side.scales)));
            errors.addDual(RelativeError.over(cone.dualised().shortfall(side.prices), cone.largest(side.priceScales)));
        }
    }

    /** Returns the bound that a value would violate, which for the element of a cone is the lower one. */
    private static double nearestBound(Side side, int k) {
        double lower = side.bounds.lower(k);
        double upper = side.bounds.upper(k);
        double nearest = side.values[k] - lower <= upper - side.values[k] ? lower : upper;
        return Double.isFinite(nearest) ? nearest : 0;
    }
}

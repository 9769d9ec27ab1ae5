package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.util.Arrays;

/**
 * The values and reduced costs that go with a {@link Tableau}.
 *
 * <p>The methods work on copies of the bounds and costs. They shift these wherever rounding or a lenient ratio test has
 * left a violation, so that each step starts from an exactly feasible point. {@link #restore} takes the shifts back.
 */
final class BasicSolution {
    /** The share of a sum's terms that its tolerance allows for, as in the check of an answer. */
    private static final double CANCELLATION = 1e-4;

    /** Far below any data, and yet clear of the subnormal numbers, which are slow. */
    static final double NEGLIGIBLE = 1e-100;

    final ScaledLp lp;
    final Tableau tableau;
    final double[] x;
    final double[] reduced;
    final double[] lower;
    final double[] upper;
    final double[] cost;

    /** The violation of its bounds, and of its reduced cost's sign, that each variable is allowed. */
    final double[] primalTolerance;

    final double[] dualTolerance;

    private final double[] y;
    private final IndexedVector residual;

    BasicSolution(Tableau tableau) {
        this.tableau = tableau;
        lp = tableau.lp;
        x = new double[lp.variables];
        reduced = new double[lp.variables];
        lower = lp.lower.clone();
        upper = lp.upper.clone();
        cost = lp.cost.clone();
        primalTolerance = new double[lp.variables];
        dualTolerance = new double[lp.variables];
        y = new double[lp.m];
        residual = new IndexedVector(lp.m);
    }

    /** Returns to the true bounds and costs, with each nonbasic on its nearest bound. */
    void restore() {
        restoreBounds();
        Vectors.copy(lp.cost, cost);
        recompute();
    }

    void restoreBounds() {
        Vectors.copy(lp.lower, lower);
        Vectors.copy(lp.upper, upper);
        for (int j = 0; j < x.length; j++) {
            x[j] = tableau.isBasic(j) ? x[j] : lp.nearestBound(j, x[j]);
        }
    }

    /** Solves for the basics and the duals, with a step of refinement. */
    void recompute() {
        for (int j = 0; j < x.length; j++) {
            // A variable that a singular basis has lost is on no bound yet.
            boolean isHeld = x[j] == lower[j] || x[j] == upper[j];
            x[j] = tableau.isBasic(j) ? 0 : isHeld ? x[j] : lp.nearestBound(j, x[j]);
        }
        Arrays.fill(y, 0);
        for (int pass = 0; pass < 2; pass++) {
            correctValues();
            correctDuals();
        }
        for (int j = 0; j < x.length; j++) {
            reduced[j] = tableau.isBasic(j) ? 0 : cost[j] - lp.columns.rowDot(j, y);
        }
    }

    /** A relative tolerance holds in the scaled units and in the user's, whichever asks for more. */
    void setTolerances(double relative) {
        for (int j = 0; j < x.length; j++) {
            double rowTerms = j < lp.n ? 0 : RelativeError.terms(lp.rows, j - lp.n, x);
            double size = Math.abs(lp.nearestBound(j, x[j])) + CANCELLATION * rowTerms;
            primalTolerance[j] = relative * (Math.min(1, 1 / lp.scales[j]) + size);
            double price = Math.abs(lp.cost[j]) + CANCELLATION * RelativeError.terms(lp.columns, j, y);
            dualTolerance[j] = relative * (Math.min(1, 1 / Math.abs(lp.dualScale(j))) + price);
        }
    }

    boolean canRise(int variable) {
        return x[variable] < upper[variable];
    }

    boolean canFall(int variable) {
        return x[variable] > lower[variable];
    }

    /** Returns how far a value lies above its upper bound, or with a minus sign below its lower; or 0. */
    double excess(int variable) {
        double value = x[variable];
        return value > upper[variable]
                ? value - upper[variable]
                : value < lower[variable] ? value - lower[variable] : 0;
    }

    /** Tells whether a nonbasic can move so that the objective falls. */
    boolean hasWrongSign(int variable) {
        return reduced[variable] < 0 ? canRise(variable) : reduced[variable] > 0 && canFall(variable);
    }

    boolean isAttractive(int variable) {
        return tableau.mayEnter(variable)
                && Math.abs(reduced[variable]) > dualTolerance[variable]
                && hasWrongSign(variable);
    }

    /** Moves a nonbasic, whose column is the tableau's last, and the basics with it. */
    void move(int variable, double change) {
        x[variable] += change;
        moveBasics(change);
    }

    void moveBasics(double change) {
        IndexedVector column = tableau.column;
        for (int k = 0; k < column.size(); k++) {
            x[tableau.basics[column.index(k)]] -= change * column.get(column.index(k));
        }
    }

    /** Takes a multiple of the tableau's last row, which is that of the given basic, off the reduced costs. */
    void reprice(int basic, double multiple) {
        IndexedVector row = tableau.row;
        for (int k = 0; k < row.size(); k++) {
            reduced[row.index(k)] -= multiple * row.get(row.index(k));
        }
        reduced[basic] -= multiple;
    }

    void shiftBoundToValue(int variable) {
        if (x[variable] < lower[variable]) {
            lower[variable] = x[variable];
        } else if (x[variable] > upper[variable]) {
            upper[variable] = x[variable];
        }
    }

    void shiftBoundsOnColumn() {
        for (int k = 0; k < tableau.column.size(); k++) {
            shiftBoundToValue(tableau.basics[tableau.column.index(k)]);
        }
    }

    void shiftCost(int variable, double change) {
        cost[variable] += change;
        reduced[variable] += change;
    }

    void shiftCostIfWrongSign(int variable) {
        if (hasWrongSign(variable)) {
            shiftCost(variable, -reduced[variable]);
        }
    }

    void shiftCostsOnRow() {
        for (int k = 0; k < tableau.row.size(); k++) {
            shiftCostIfWrongSign(tableau.row.index(k));
        }
    }

    private void correctValues() {
        residual.clear();
        for (int i = 0; i < lp.m; i++) {
            residual.add(i, ExactSum.residual(0, lp.rows, i, x));
        }
        tableau.lu.solve(residual, NEGLIGIBLE);
        for (int k = 0; k < residual.size(); k++) {
            x[tableau.basics[residual.index(k)]] += residual.get(residual.index(k));
        }
    }

    private void correctDuals() {
        residual.clear();
        for (int position = 0; position < lp.m; position++) {
            int basic = tableau.basics[position];
            residual.add(position, ExactSum.residual(cost[basic], lp.columns, basic, y));
        }
        tableau.lu.solveTransposed(residual, NEGLIGIBLE);
        for (int k = 0; k < residual.size(); k++) {
            y[residual.index(k)] += residual.get(residual.index(k));
        }
    }
}

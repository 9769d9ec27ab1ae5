package dev.slackline.simplex.internal;

import dev.slackline.problems.Interval;
import dev.slackline.problems.Sensitivity;
import dev.slackline.sparse.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the ranges of an optimal basis: a row of the tableau for each basic cost, and a column for each active row. */
final class Ranging {
    /** A smaller entry of the scaled tableau is taken for rounding, and ends no range. */
    private static final double SMALLEST_RATE = 1e-9;

    /** An end within this share of the value that it was found from is 0. */
    private static final double CANCELLED = 1e-13;

    private final BasicSolution point;
    private final Tableau tableau;
    private final ScaledLp lp;

    // How far the quantity under study may fall and rise, in scaled units.
    private double fall;
    private double rise;

    private Ranging(BasicSolution point) {
        this.point = point;
        tableau = point.tableau;
        lp = point.lp;
    }

    static Sensitivity of(BasicSolution point, Workers workers) {
        Ranging ranging = new Ranging(point);
        List<Interval> costs = new ArrayList<>();
        List<Optional<Interval>> bounds = new ArrayList<>();
        for (int j = 0; j < point.lp.variables; j++) {
            workers.checkStop();
            if (j < point.lp.n) {
                costs.add(ranging.ofCost(j));
            } else {
                bounds.add(point.tableau.isBasic(j) ? Optional.empty() : Optional.of(ranging.ofBound(j)));
            }
        }
        return new Sensitivity(costs, bounds);
    }

    private Interval ofCost(int variable) {
        fall = Double.POSITIVE_INFINITY;
        rise = Double.POSITIVE_INFINITY;
        if (tableau.isBasic(variable)) {
            tableau.findRow(tableau.positionOf(variable));
            for (int k = 0; k < tableau.row.size(); k++) {
                keepSign(tableau.row.index(k), -tableau.row.get(tableau.row.index(k)));
            }
        } else {
            keepSign(variable, 1);
        }
        return around(lp.cost[variable], lp.dualScale(variable));
    }

    private Interval ofBound(int logical) {
        fall = Double.POSITIVE_INFINITY;
        rise = Double.POSITIVE_INFINITY;
        tableau.findColumn(logical);
        for (int k = 0; k < tableau.column.size(); k++) {
            int basic = tableau.basics[tableau.column.index(k)];
            double value = point.x[basic];
            limit(-tableau.column.get(tableau.column.index(k)), value - lp.lower[basic], lp.upper[basic] - value);
        }
        return around(point.x[logical], lp.scales[logical]);
    }

    private void keepSign(int nonbasic, double rate) {
        double reduced = point.reduced[nonbasic];
        limit(
                rate,
                point.canRise(nonbasic) ? reduced : Double.POSITIVE_INFINITY,
                point.canFall(nonbasic) ? -reduced : Double.POSITIVE_INFINITY);
    }

    /** Takes in something that follows at a rate, and has so much room to fall and to rise. */
    private void limit(double rate, double roomBelow, double roomAbove) {
        if (Math.abs(rate) > SMALLEST_RATE) {
            fall = Math.min(fall, Math.max(0, rate > 0 ? roomBelow : roomAbove) / Math.abs(rate));
            rise = Math.min(rise, Math.max(0, rate > 0 ? roomAbove : roomBelow) / Math.abs(rate));
        }
    }

    private Interval around(double value, double scale) {
        double one = end(value, -fall, scale);
        double other = end(value, rise, scale);
        return new Interval(Math.min(one, other), Math.max(one, other));
    }

    private static double end(double value, double change, double scale) {
        return Math.abs(value + change) <= CANCELLED * Math.abs(value) ? 0 : scale * (value + change);
    }
}

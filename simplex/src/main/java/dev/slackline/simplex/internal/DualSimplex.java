package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.ForrestTomlinLu;
import dev.slackline.direct.internal.lu.IndexedVector;
import java.util.function.Function;

/** The bounded dual simplex method, from any basis: costs are shifted to make it dual feasible. */
final class DualSimplex {
    long steps;

    /** For each variable, a violation that no step can lessen and that proves nothing. It is the data's own rounding. */
    final double[] excused;

    private final BasicSolution point;
    private final Tableau tableau;
    private final DualRatioTest ratio;
    private final Pricing pricing;
    private final Perturbation perturbation;
    private boolean hasExactLengths;

    DualSimplex(BasicSolution point) {
        this.point = point;
        tableau = point.tableau;
        ratio = new DualRatioTest(point);
        excused = new double[point.x.length];
        pricing = new Pricing(point.lp.m, this::violation);
        perturbation = new Perturbation(point);
    }

    boolean hasWork() {
        pricing.considerAll();
        return pricing.choose() != Tableau.NONE;
    }

    int violators() {
        return pricing.violators();
    }

    /** Prepares for a long run from the basis of logicals, whose edges all have the length 1. */
    void startFromLogicals() {
        hasExactLengths = true;
        makeFeasible();
        perturbation.spreadCosts();
    }

    /** Primal steps do not follow the lengths, which are estimates from then on. */
    void forgetLengths() {
        hasExactLengths = false;
    }

    /**
     * Goes on from {@link #makeFeasible}, or from an earlier run whose steps ran out.
     *
     * @param judge is given each row that no step can make feasible, and tells whether that is a proof
     */
    Ending run(long mostSteps, Function<FarkasRow, FarkasRow.Finding> judge) {
        for (long limit = steps + mostSteps; steps < limit; steps++) {
            if (tableau.refactorIfStale()) {
                point.recompute();
                makeFeasible();
            }
            int position = pricing.choose();
            if (position == Tableau.NONE) {
                return Ending.OPTIMAL;
            }
            int leaving = tableau.basics[position];
            double excess = point.excess(leaving);
            double direction = Math.signum(excess);
            double slope = Math.abs(excess) - point.primalTolerance[leaving];
            tableau.findRow(position);
            ratio.runWithFlips(direction, slope, PrimalSimplex.SMALLEST_PIVOT);
            if (ratio.entering == Tableau.NONE) {
                FarkasRow.Finding finding = judge.apply(new FarkasRow(tableau, position, direction));
                if (finding == FarkasRow.Finding.FINAL_PROOF) {
                    return Ending.INFEASIBLE;
                }
                if (finding == FarkasRow.Finding.NO_PROOF) {
                    ratio.runWithFlips(direction, slope, PrimalSimplex.LAST_RESORT_PIVOT);
                }
            }
            if (ratio.entering == Tableau.NONE) {
                excused[leaving] = 2 * Math.abs(excess);
            } else {
                pivot(position, direction);
            }
        }
        return Ending.STALLED;
    }

    private double violation(int position) {
        int basic = tableau.basics[position];
        double size = Math.abs(point.excess(basic));
        return size > point.primalTolerance[basic] && size > excused[basic] ? size : 0;
    }

    void makeFeasible() {
        for (int j = 0; j < point.x.length; j++) {
            if (tableau.mayEnter(j)) {
                point.shiftCostIfWrongSign(j);
            }
        }
        pricing.considerAll();
    }

    private void pivot(int position, double direction) {
        int entering = ratio.entering;
        int leaving = tableau.basics[position];
        double pivot = tableau.row.get(entering);
        flipBounds();
        if (hasExactLengths) {
            tableau.findOverlaps();
        }
        tableau.findColumn(entering);
        if (!tableau.confirms(position, pivot)) {
            return;
        }
        double bound = direction > 0 ? point.upper[leaving] : point.lower[leaving];
        point.move(entering, (point.x[leaving] - bound) / pivot);
        point.x[leaving] = bound;
        point.reprice(leaving, direction * ratio.step);
        point.reduced[entering] = 0;
        point.shiftCostsOnRow();
        tableau.exchange(position, entering);
        if (hasExactLengths) {
            pricing.updateLengths(tableau.column, position, tableau.overlaps);
        } else {
            pricing.updateEstimates(tableau.column, position, position);
        }
        pricing.considerAll(tableau.column);
        if (perturbation.isDueAfter(ratio.step * Math.abs(pivot), point.dualTolerance[entering])) {
            perturbation.raiseReducedCosts();
        }
    }

    private void flipBounds() {
        if (ratio.flips() == 0) {
            return;
        }
        IndexedVector change = tableau.column;
        change.clear();
        for (int k = 0; k < ratio.flips(); k++) {
            int j = ratio.flipping(k);
            double other = point.canRise(j) ? point.upper[j] : point.lower[j];
            change.addRow(point.lp.columns, j, other - point.x[j]);
            point.x[j] = other;
        }
        tableau.lu.solve(change, ForrestTomlinLu.NOISE);
        point.moveBasics(1);
        pricing.considerAll(change);
    }
}

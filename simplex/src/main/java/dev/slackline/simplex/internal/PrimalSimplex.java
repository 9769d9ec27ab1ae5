package dev.slackline.simplex.internal;

import dev.slackline.sparse.internal.Vectors;

/** The bounded primal simplex method, from a basis that is feasible once its bounds are shifted. */
final class PrimalSimplex {
    /** Smaller pivots are taken only where nothing else blocks. */
    static final double SMALLEST_PIVOT = 1e-7;

    static final double LAST_RESORT_PIVOT = 1e-11;

    long steps;

    private final BasicSolution point;
    private final Tableau tableau;
    private final PrimalRatioTest ratio;
    private final Pricing pricing;
    private final Perturbation perturbation;
    private int entering;

    PrimalSimplex(BasicSolution point) {
        this.point = point;
        tableau = point.tableau;
        ratio = new PrimalRatioTest(point);
        pricing = new Pricing(point.x.length, j -> point.isAttractive(j) ? point.reduced[j] : 0);
        perturbation = new Perturbation(point);
    }

    boolean hasWork() {
        pricing.considerAll();
        return pricing.choose() != Tableau.NONE;
    }

    int violators() {
        return pricing.violators();
    }

    /** Goes on from {@link #makeFeasible}, or from an earlier run whose steps ran out. */
    Ending run(long mostSteps) {
        for (long limit = steps + mostSteps; steps < limit; steps++) {
            if (tableau.refactorIfStale()) {
                point.recompute();
                makeFeasible();
            }
            entering = pricing.choose();
            if (entering == Tableau.NONE) {
                return Ending.OPTIMAL;
            }
            double direction = -Math.signum(point.reduced[entering]);
            double bound = direction > 0 ? point.upper[entering] : point.lower[entering];
            tableau.findColumn(entering);
            ratio.run(direction, Math.abs(bound - point.x[entering]), SMALLEST_PIVOT);
            if (Double.isInfinite(ratio.step)) {
                ratio.run(direction, ratio.step, LAST_RESORT_PIVOT);
            }
            if (Double.isInfinite(ratio.step)) {
                return Ending.UNBOUNDED;
            }
            if (ratio.position == Tableau.NONE) {
                ratio.move(entering, direction);
                point.x[entering] = bound;
            } else {
                pivot(direction);
            }
        }
        return Ending.STALLED;
    }

    /** Returns the edge that nothing blocks, in the user's units. */
    double[] ray() {
        ScaledLp lp = point.lp;
        double direction = -Math.signum(point.reduced[entering]);
        return Vectors.of(lp.n, j -> {
            double fall = tableau.isBasic(j) ? tableau.column.get(tableau.positionOf(j)) : 0;
            return direction * lp.scales[j] * (j == entering ? 1 : -fall);
        });
    }

    void makeFeasible() {
        for (int basic : tableau.basics) {
            point.shiftBoundToValue(basic);
        }
        pricing.considerAll();
    }

    private void pivot(double direction) {
        int position = ratio.position;
        int leaving = tableau.basics[position];
        double pivot = tableau.column.get(position);
        tableau.findRow(position);
        if (!tableau.confirms(position, pivot)) {
            return;
        }
        ratio.move(entering, direction);
        point.reprice(leaving, point.reduced[entering] / pivot);
        point.reduced[entering] = 0;
        tableau.exchange(position, entering);
        pricing.updateEstimates(tableau.row, entering, leaving);
        pricing.considerAll(tableau.row);
        pricing.consider(leaving);
        if (perturbation.isDueAfter(ratio.step * Math.abs(pivot), point.primalTolerance[leaving])) {
            perturbation.widenBasicBounds();
        }
    }
}

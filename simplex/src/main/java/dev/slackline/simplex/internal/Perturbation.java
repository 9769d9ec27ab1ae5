package dev.slackline.simplex.internal;

import java.util.SplittableRandom;

/** Guards against cycling: after a run of steps of length 0, random shifts break the ties that cause them. */
final class Perturbation {
    private static final int LONGEST_STALL = 30;

    /** A shift is about this many tolerances, so that a lenient ratio test cannot mistake it for a tie. */
    private static final double SIZE = 100;

    /** A larger share of the costs leaves more for the primal steps that follow. */
    private static final double SPREAD = 5e-7;

    private final SplittableRandom random = new SplittableRandom(1);
    private final BasicSolution point;
    private int stalledSteps;

    Perturbation(BasicSolution point) {
        this.point = point;
    }

    /** Counts a step by what it has gained and the least that would be progress. Tells whether it is time to perturb. */
    boolean isDueAfter(double gain, double least) {
        stalledSteps = gain > least ? 0 : stalledSteps + 1;
        if (stalledSteps < LONGEST_STALL) {
            return false;
        }
        stalledSteps = 0;
        return true;
    }

    void widenBasicBounds() {
        for (int j : point.tableau.basics) {
            double least = point.primalTolerance[j];
            point.lower[j] -= point.x[j] - point.lower[j] < least ? shift(least) : 0;
            point.upper[j] += point.upper[j] - point.x[j] < least ? shift(least) : 0;
        }
    }

    void raiseReducedCosts() {
        for (int j = 0; j < point.x.length; j++) {
            double least = point.dualTolerance[j];
            if (point.tableau.mayEnter(j)
                    && Math.abs(point.reduced[j]) < least
                    && point.canRise(j) != point.canFall(j)) {
                point.shiftCost(j, point.canRise(j) ? shift(least) : -shift(least));
            }
        }
    }

    /** Moves each cost a little away from its bound's limit, so that a long dual run meets few ties. */
    void spreadCosts() {
        for (int j = 0; j < point.x.length; j++) {
            if (point.tableau.mayEnter(j) && point.canRise(j) != point.canFall(j)) {
                double shift = SPREAD * (1 + Math.abs(point.lp.cost[j])) * (1 + random.nextDouble());
                point.shiftCost(j, point.canRise(j) ? shift : -shift);
            }
        }
    }

    private double shift(double tolerance) {
        return SIZE * tolerance * (1 + random.nextDouble());
    }
}

package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.IndexedVector;

/**
 * Finds the nonbasic whose reduced cost stops a dual step, with Harris's lenience.
 *
 * <p>A variable with two bounds need not stop it: it can flip to the other bound, for as long as the dual objective
 * keeps rising. See Koberstein, "The dual simplex method, techniques for a fast and stable implementation".
 */
final class DualRatioTest {
    /** A longer step is given up for one whose pivot is this many times as large. */
    private static final double BETTER_PIVOT = 20;

    /** Each group takes a pass over the candidates. */
    private static final int MOST_GROUPS = 100;

    /** The variable that blocks, or {@link Tableau#NONE}. */
    int entering;

    /** The length of the step. */
    double step;

    private final BasicSolution point;
    private final IndexedVector row;

    /** The variables whose reduced costs approach 0. Those that the step passes come first. */
    private final int[] candidates;

    private int count;
    private int flips;
    private double direction;

    DualRatioTest(BasicSolution point) {
        this.point = point;
        row = point.tableau.row;
        candidates = new int[point.lp.variables];
    }

    /** Tests a step along the tableau's last row, in the direction 1 or -1, of at most the given length. Nothing flips. */
    void run(double sign, double limit, double smallestPivot) {
        collect(sign, smallestPivot);
        double longest = longestStep(0);
        entering = longest < limit ? largestPivot(0, gather(0, longest)) : Tableau.NONE;
        step = entering == Tableau.NONE ? limit : ratio(entering);
    }

    /** Tests the step of the dual simplex method, whose objective at first rises with the given slope. */
    void runWithFlips(double sign, double slope, double smallestPivot) {
        collect(sign, smallestPivot);
        entering = Tableau.NONE;
        double largest = 0;
        double slopeLeft = slope;
        int start = 0;
        for (int group = 0; start < count && slopeLeft > 0 && group < MOST_GROUPS; group++) {
            point.tableau.countPass(count - start);
            int end = gather(start, longestStep(start));
            int best = largestPivot(start, end);
            largest = Math.max(largest, Math.min(1, pivot(best)));
            if (BETTER_PIVOT * pivot(best) >= largest) {
                entering = best;
                flips = start;
            }
            for (; start < end; start++) {
                slopeLeft -=
                        pivot(candidates[start]) * (point.upper[candidates[start]] - point.lower[candidates[start]]);
            }
        }
        entering = start == count && slopeLeft > 0 ? Tableau.NONE : entering;
        step = entering == Tableau.NONE ? Double.POSITIVE_INFINITY : ratio(entering);
    }

    /** Returns how many variables flip. */
    int flips() {
        return flips;
    }

    int flipping(int k) {
        return candidates[k];
    }

    private void collect(double sign, double smallestPivot) {
        direction = sign;
        count = 0;
        flips = 0;
        for (int k = 0; k < row.size(); k++) {
            int j = row.index(k);
            double fall = direction * row.get(j);
            if (fall > smallestPivot ? point.canRise(j) : fall < -smallestPivot && point.canFall(j)) {
                candidates[count++] = j;
            }
        }
    }

    private double longestStep(int start) {
        double longest = Double.POSITIVE_INFINITY;
        for (int k = start; k < count; k++) {
            int j = candidates[k];
            double length = (room(j) + PrimalRatioTest.LENIENCE * point.dualTolerance[j]) / pivot(j);
            longest = length < longest ? length : longest;
        }
        return longest;
    }

    /** Brings the candidates that block within a length to the front of those left, and returns where they end. */
    private int gather(int start, double length) {
        int end = start;
        for (int k = start; k < count; k++) {
            int j = candidates[k];
            if (!(ratio(j) > length)) {
                candidates[k] = candidates[end];
                candidates[end++] = j;
            }
        }
        return end;
    }

    private int largestPivot(int start, int end) {
        int best = candidates[start];
        for (int k = start + 1; k < end; k++) {
            best = pivot(candidates[k]) > pivot(best) ? candidates[k] : best;
        }
        return best;
    }

    private double pivot(int variable) {
        return Math.abs(row.get(variable));
    }

    private double room(int variable) {
        return direction * row.get(variable) > 0 ? point.reduced[variable] : -point.reduced[variable];
    }

    private double ratio(int variable) {
        return room(variable) / pivot(variable);
    }
}

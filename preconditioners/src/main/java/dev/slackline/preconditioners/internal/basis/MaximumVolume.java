package dev.slackline.preconditioners.internal.basis;

import dev.slackline.direct.internal.lu.ForrestTomlinLu;
import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.SplittableRandom;

/**
 * Exchanges columns to raise the volume of the weighted basis, after Schork and Gondzio, "Implementation of an interior
 * point method with basis preconditioning".
 *
 * <p>The preconditioned matrix is I + TT', where T is the weighted tableau. Pivoting on an entry of T multiplies the
 * volume by that entry, so the aim is a T with no large entry. Its columns are far too many to compute. But one
 * transposed solve with random signs estimates all their norms, and only the promising ones are then solved for.
 *
 * <p>The Krylov steps grow with the norm of T, so the largest entries go first, and the many small ones only as far as a
 * budget allows.
 */
final class MaximumVolume {
    /** An exchange must multiply the volume by this. */
    private static final double LEAST_GAIN = 2;
    // An exchange with the first gain, or a try at a column with the second estimate, is urgent. Those are not
    // charged to the budget, but end at so many times it.
    private static final double URGENT_GAIN = 100;
    private static final double URGENT_ESTIMATE = 300;
    private static final double URGENT_OVERRUN = 100;
    /** An unweighted pivot below this share of its column's largest entry may be rounding error. */
    private static final double SMALLEST_PIVOT = 1e-7;
    /** Two computations of a pivot that differ by this share show that the updates have lost too many digits. */
    private static final double PIVOT_AGREEMENT = 1e-6;
    // The estimates are random, so one fruitless round proves little. The cap guards against cycling.
    private static final int MOST_ROUNDS = 400;
    private static final int FRUITLESS_ROUNDS = 2;
    /** Far below any probe, and yet clear of the subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-100;

    private final Basis basis;
    private final Workers workers;
    private final SplittableRandom random = new SplittableRandom(1);
    private final IndexedVector vector;
    private final double[] signs;
    private final Ranking candidates;
    /** For each column, the last call of {@link #improve} in which it was solved for and found harmless. */
    private final int[] clearedIn;

    private int call;
    private double ownWork;
    private double budget;
    private double workLimit;

    MaximumVolume(Basis basis, Workers workers) {
        this.basis = basis;
        this.workers = workers;
        vector = new IndexedVector(basis.size);
        signs = new double[basis.size];
        candidates = new Ranking(basis.scales.length);
        clearedIn = new int[basis.scales.length];
    }

    /** Returns the work so far, with that of the factors. */
    double work() {
        return ownWork + basis.lu.work();
    }

    /** Spends about so much work beside the urgent exchanges. Returns the number of all. */
    int improve(double work) {
        call++;
        budget = work;
        workLimit = work() + URGENT_OVERRUN * work;
        int exchanges = 0;
        int fruitless = 0;
        for (int round = 0; round < MOST_ROUNDS && fruitless < FRUITLESS_ROUNDS && budget > 0; round++) {
            double before = work();
            rankCandidates();
            int made = tryCandidates(work() - before);
            exchanges += made;
            fruitless = made > 0 ? 0 : fruitless + 1;
        }
        return exchanges;
    }

    private void rankCandidates() {
        vector.clear();
        Operators.randomSigns(random, signs);
        for (int position = 0; position < basis.size; position++) {
            vector.add(position, signs[position] / basis.scales[basis.members[position]]);
        }
        basis.lu.solveTransposed(vector, NEGLIGIBLE);
        candidates.clear();
        for (int j = 0; j < clearedIn.length; j++) {
            if (!basis.isMember[j] && clearedIn[j] != call) {
                double estimate = basis.scales[j] * Math.abs(vector.dot(basis.columns, j));
                if (estimate > LEAST_GAIN) {
                    candidates.add(j, estimate);
                }
            }
        }
        candidates.sort();
        ownWork += 2.0 * (basis.size + basis.columns.entries()) + 20.0 * candidates.size();
    }

    /** Exchanges make the ranking stale. It is dropped once the failures have cost as much as a new one. */
    private int tryCandidates(double rankingWork) {
        int exchanges = 0;
        double wasted = 0;
        boolean wasUrgent = false;
        for (int rank = 0; rank < candidates.size() && wasted < rankingWork; rank++) {
            workers.checkStop();
            if (work() > workLimit || (budget < 0 && candidates.score(rank) < URGENT_GAIN)) {
                break;
            }
            double before = work();
            double gain = tryToEnter(candidates.item(rank));
            double work = work() - before;
            wasted = gain > 0 ? Math.max(0, wasted - work) : wasted + work;
            budget -= gain > URGENT_GAIN || candidates.score(rank) > URGENT_ESTIMATE ? 0 : work;
            wasUrgent |= gain > URGENT_GAIN;
            exchanges += gain > 0 ? 1 : 0;
            if (exchanges == 0) {
                clearedIn[candidates.item(rank)] = call;
            }
        }
        budget = wasUrgent ? Math.max(budget, 1) : budget - rankingWork;
        return exchanges;
    }

    /** Returns the gain, or 0 if the column has not entered. */
    private double tryToEnter(int column) {
        vector.clear();
        vector.addColumn(basis.columns, column);
        basis.lu.solve(vector, ForrestTomlinLu.NOISE);
        ownWork += 3.0 * vector.size();
        double largest = 1;
        for (int k = 0; k < vector.size(); k++) {
            double magnitude = Math.abs(vector.get(vector.index(k)));
            largest = magnitude > largest ? magnitude : largest;
        }
        int leaving = -1;
        double best = LEAST_GAIN / basis.scales[column];
        for (int k = 0; k < vector.size(); k++) {
            int position = vector.index(k);
            double magnitude = Math.abs(vector.get(position));
            double scale = basis.scales[basis.members[position]];
            if (magnitude > best * scale && magnitude > SMALLEST_PIVOT * largest) {
                best = magnitude / scale;
                leaving = position;
            }
        }
        return leaving >= 0 && exchange(leaving, column) ? best * basis.scales[column] : 0;
    }

    private boolean exchange(int position, int column) {
        double pivot = basis.lu.pivotFor(position);
        boolean isAccurate = Math.abs(pivot - vector.get(position)) <= PIVOT_AGREEMENT * Math.abs(pivot);
        if (isAccurate) {
            basis.lu.replace(pivot);
            basis.seat(position, column);
        }
        if (isAccurate ? basis.lu.isWorthRefactoring() : basis.lu.updates() > 0) {
            basis.refactor();
        }
        return isAccurate;
    }
}

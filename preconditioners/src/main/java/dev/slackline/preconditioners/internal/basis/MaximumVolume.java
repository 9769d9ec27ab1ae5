package dev.slackline.preconditioners.internal.basis;

import dev.slackline.direct.internal.lu.SparseVector;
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
 */
final class MaximumVolume {
    /** An exchange must multiply the volume by this. */
    private static final double LEAST_GAIN = 4;

    /** An unweighted pivot below this share of its column's largest entry may be rounding error. */
    private static final double SMALLEST_PIVOT = 1e-7;

    // The estimates are random, so one fruitless round proves little. The caps guard against cycling and drift.
    private static final int MOST_ROUNDS = 400;
    private static final int FRUITLESS_ROUNDS = 2;
    private static final int MOST_UPDATES = 2000;

    private final Basis basis;
    private final Workers workers;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] probe;
    private final TableauColumns tableau;
    private final Ranking candidates;

    /** For each column, the last call of {@link #improve} in which it was solved for and found harmless. */
    private final int[] clearedIn;

    private int call;

    MaximumVolume(Basis basis, Workers workers) {
        this.basis = basis;
        this.workers = workers;
        probe = new double[basis.size];
        candidates = new Ranking(basis.scales.length);
        tableau = new TableauColumns(basis, candidates, workers);
        clearedIn = new int[basis.scales.length];
    }

    /** Returns the number of exchanges. */
    int improve() {
        call++;
        int exchanges = 0;
        int fruitless = 0;
        for (int round = 0; round < MOST_ROUNDS && fruitless < FRUITLESS_ROUNDS; round++) {
            int made = tryCandidates(rankCandidates());
            exchanges += made;
            fruitless = made > 0 ? 0 : fruitless + 1;
        }
        if (basis.lu.updateCount() > 0) {
            basis.refactor();
        }
        return exchanges;
    }

    /** Returns the work that this took. */
    private double rankCandidates() {
        Operators.randomSigns(random, probe);
        for (int position = 0; position < probe.length; position++) {
            probe[position] /= basis.scales[basis.members[position]];
        }
        basis.lu.solveTransposed(probe, probe);
        candidates.clear();
        for (int j = 0; j < clearedIn.length; j++) {
            if (!basis.isMember[j]) {
                double estimate = basis.scales[j] * Math.abs(basis.columns.dot(j, probe));
                if (estimate > LEAST_GAIN && clearedIn[j] != call) {
                    candidates.add(j, estimate);
                }
            }
        }
        candidates.sort();
        tableau.forget();
        double work = 5.0 * (basis.lu.entries() + basis.columns.entries()) + 30.0 * candidates.size();
        basis.work += work;
        return work;
    }

    /** Exchanges make the ranking stale. It is dropped once the failures have cost as much as a new one. */
    private int tryCandidates(double rankingWork) {
        int exchanges = 0;
        double wasted = 0;
        for (int rank = 0; rank < candidates.size() && wasted < rankingWork; rank++) {
            workers.checkStop();
            double before = basis.lu.sparseWork();
            boolean exchanged = tryToEnter(rank);
            double work = 3 * (basis.lu.sparseWork() - before);
            basis.work += work;
            wasted = exchanged ? Math.max(0, wasted - work) : wasted + work;
            exchanges += exchanged ? 1 : 0;
            if (!exchanged && exchanges == 0) {
                clearedIn[candidates.item(rank)] = call;
            }
        }
        return exchanges;
    }

    private boolean tryToEnter(int rank) {
        int column = candidates.item(rank);
        if (basis.isMember[column]) {
            return false;
        }
        SparseVector tableauColumn = tableau.of(rank);
        double largest = 1;
        for (int p = tableauColumn.next(0); p >= 0; p = tableauColumn.next(p + 1)) {
            largest = Math.max(largest, Math.abs(tableauColumn.get(p)));
        }
        int leaving = -1;
        double bestGain = LEAST_GAIN;
        for (int p = tableauColumn.next(0); p >= 0; p = tableauColumn.next(p + 1)) {
            double magnitude = Math.abs(tableauColumn.get(p));
            double gain = magnitude * basis.scales[column] / basis.scales[basis.members[p]];
            if (gain > bestGain && magnitude > SMALLEST_PIVOT * largest) {
                bestGain = gain;
                leaving = p;
            }
        }
        if (leaving < 0) {
            return false;
        }
        boolean risky = Math.abs(tableauColumn.get(leaving)) < 1e-4 * largest;
        basis.seat(leaving, column);
        basis.lu.replaceColumn(leaving, tableauColumn);
        if (risky || basis.lu.isWorthRefactoring() || basis.lu.updateCount() >= MOST_UPDATES) {
            basis.refactor();
            tableau.forget();
        }
        return true;
    }
}

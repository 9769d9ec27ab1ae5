package dev.slackline.preconditioners.internal.basis;

import dev.slackline.direct.internal.lu.SparseLu;
import dev.slackline.direct.internal.lu.SparseVector;
import dev.slackline.sparse.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Solves for the ranked candidates' columns of the tableau. Exchanges leave the basis's factors as they are, so the solves
 * with those run ahead, a batch at a time on separate threads.
 */
final class TableauColumns {
    /** A refactorization wastes the rest of a batch, so it is short. */
    private static final int BATCH = 8;

    /** Solves with less work than this are not worth handing to another thread. */
    private static final double LEAST_SHARED_WORK = 3000;

    private final Basis basis;
    private final Ranking candidates;
    private final Workers workers;
    private final SparseVector[] columns = new SparseVector[BATCH];
    private final SparseLu.Scratch[] scratches = new SparseLu.Scratch[BATCH];
    private final double[] works = new double[BATCH];
    private final IntConsumer solveAhead = this::solveAhead;
    private int firstRank;
    private int count;

    TableauColumns(Basis basis, Ranking candidates, Workers workers) {
        this.basis = basis;
        this.candidates = candidates;
        this.workers = workers;
        Arrays.setAll(columns, slot -> new SparseVector(basis.size));
        Arrays.setAll(scratches, slot -> basis.lu.new Scratch());
    }

    /** Drops the batch, after a change of the ranking or of the factors. */
    void forget() {
        count = 0;
    }

    /** Returns the column of the candidate with the given rank. Ranks must be asked for in increasing order. */
    SparseVector of(int rank) {
        if (count == 0 || rank >= firstRank + count) {
            boolean shared = workers.threads() > 1 && works[0] > LEAST_SHARED_WORK;
            firstRank = rank;
            count = shared ? Math.min(BATCH, candidates.size() - rank) : 1;
            workers.runTasks(count, solveAhead);
        }
        basis.lu.solveWithReplacements(columns[rank - firstRank], works[rank - firstRank]);
        return columns[rank - firstRank];
    }

    private void solveAhead(int slot) {
        columns[slot].clear();
        columns[slot].add(1, basis.columns, candidates.item(firstRank + slot));
        works[slot] = basis.lu.solveWithFactors(columns[slot], scratches[slot]);
    }
}

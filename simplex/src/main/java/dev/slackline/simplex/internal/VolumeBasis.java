package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.SparseLu;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/**
 * Picks a basis of nearly maximum volume from weighted columns, by one sparse elimination in which each row pivots on one
 * of its largest weighted entries. A row that they leave uncovered gets its logical.
 */
final class VolumeBasis {
    // The usual compromise of threshold pivoting between sparsity and growth.
    private static final double PIVOT_THRESHOLD = 0.1;

    /** A row that cancels to this share of itself is left to its logical. A push mends that, and a poor pivot would stay. */
    private static final double DEPENDENT = 1e-7;

    private VolumeBasis() {}

    /** Returns the basic variables. Those with the weight 0 are no candidates. */
    static int[] of(ScaledLp lp, double[] weights, Workers workers) {
        int[] places = Vectors.filledInts(lp.n, Tableau.NONE);
        IntList candidates = new IntList();
        IntList contested = new IntList();
        SparseColumns weightedRows = new SparseColumns();
        for (int i = 0; i < lp.m; i++) {
            // A unit column causes no fill and no growth, so a row whose logical is a candidate takes that.
            if (weights[lp.n + i] > 0) {
                continue;
            }
            for (int k = lp.rows.rowStart(i); k < lp.rows.rowEnd(i); k++) {
                int j = lp.rows.column(k);
                if (weights[j] > 0) {
                    if (places[j] == Tableau.NONE) {
                        places[j] = candidates.size();
                        candidates.add(j);
                    }
                    weightedRows.add(places[j], weights[j] * lp.rows.value(k));
                }
            }
            if (weightedRows.entries() > weightedRows.start(weightedRows.count())) {
                weightedRows.endColumn();
                contested.add(i);
            }
        }
        int[] winners = SparseLu.pivotRows(
                weightedRows, candidates.size(), PIVOT_THRESHOLD, DEPENDENT, Double.POSITIVE_INFINITY, workers);
        int[] basics = new int[lp.m];
        Arrays.setAll(basics, i -> lp.n + i);
        for (int k = 0; k < winners.length; k++) {
            if (winners[k] != Tableau.NONE) {
                basics[contested.get(k)] = candidates.get(winners[k]);
            }
        }
        return basics;
    }
}

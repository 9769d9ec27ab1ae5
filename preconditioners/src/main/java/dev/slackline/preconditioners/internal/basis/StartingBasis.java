package dev.slackline.preconditioners.internal.basis;

import dev.slackline.direct.internal.lu.SparseLu;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/**
 * A first basis of nearly maximum volume, from one sparse elimination on the heaviest weighted columns. Threshold
 * pivoting lets each row pick among its largest weighted entries, so the tableau starts out small.
 */
final class StartingBasis {
    /** Only so many columns for each row take part. Rows that they do not cover keep their unit columns. */
    private static final double COLUMNS_PER_ROW = 1.05;

    // The usual compromise of threshold pivoting between sparsity and growth.
    private static final double PIVOT_THRESHOLD = 0.1;

    private StartingBasis() {}

    static void seat(Basis basis, double workLimit, Workers workers) {
        Ranking heaviest = new Ranking(basis.scales.length);
        for (int j = 0; j < basis.scales.length; j++) {
            heaviest.add(j, basis.scales[j]);
        }
        heaviest.sort();
        int count = (int) Math.min(heaviest.size(), COLUMNS_PER_ROW * basis.size);
        SparseColumns columns = basis.columns;
        SparseColumns weighted = new SparseColumns();
        for (int rank = 0; rank < count; rank++) {
            int column = heaviest.item(rank);
            for (int k = columns.start(column); k < columns.end(column); k++) {
                weighted.add(columns.index(k), basis.scales[column] * columns.value(k));
            }
            weighted.endColumn();
        }
        SparseColumns rows = new SparseColumns();
        rows.setToTransposeOf(weighted, basis.size);
        int[] ranks = SparseLu.pivotRows(rows, count, PIVOT_THRESHOLD, workLimit, workers);
        Arrays.setAll(basis.members, row -> ranks[row] < 0 ? basis.structurals + row : heaviest.item(ranks[row]));
        basis.refactor();
    }
}

package dev.slackline.preconditioners.internal.basis;

import dev.slackline.sparse.internal.SparseColumns;

/**
 * A triangular basis of heavy columns, found without arithmetic. Columns are taken by falling weight, and one is seated
 * if it has a large entry in a row that no seated column touches.
 */
final class StartingBasis {
    /** Only so many columns for each row are looked at: a light column would just have to be exchanged again. */
    private static final double COLUMNS_PER_ROW = 1.5;

    /** Smaller pivots would let errors grow along the triangle. */
    private static final double SMALLEST_PIVOT = 0.9;

    private StartingBasis() {}

    static void seat(Basis basis) {
        SparseColumns columns = basis.columns();
        Ranking heaviest = new Ranking(basis.structurals);
        for (int j = 0; j < basis.structurals; j++) {
            heaviest.add(j, basis.scales[j]);
        }
        heaviest.sort();
        boolean[] touched = new boolean[basis.size];
        for (int rank = 0; rank < Math.min(heaviest.size(), COLUMNS_PER_ROW * basis.size); rank++) {
            int column = heaviest.item(rank);
            double largest = 0;
            double pivot = 0;
            int pivotRow = -1;
            for (int k = columns.start(column); k < columns.end(column); k++) {
                double magnitude = Math.abs(columns.value(k));
                largest = Math.max(largest, magnitude);
                if (!touched[columns.index(k)] && magnitude > pivot) {
                    pivot = magnitude;
                    pivotRow = columns.index(k);
                }
            }
            if (pivotRow >= 0 && pivot >= SMALLEST_PIVOT * largest) {
                basis.seat(pivotRow, column);
                for (int k = columns.start(column); k < columns.end(column); k++) {
                    touched[columns.index(k)] = true;
                }
            }
        }
        basis.refactor();
    }
}

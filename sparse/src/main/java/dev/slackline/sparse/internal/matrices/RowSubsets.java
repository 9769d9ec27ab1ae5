package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import java.util.Arrays;

/** Copies of parts of a matrix. */
public final class RowSubsets {
    private RowSubsets() {}

    /** Returns the matrix of the given rows, where -1 stands for an empty one. */
    public static CsrMatrix selecting(CsrMatrix matrix, int[] rows) {
        RowBuilder builder = new RowBuilder(
                matrix.columns(),
                Arrays.stream(rows)
                        .map(row -> row < 0 ? 0 : matrix.rowLength(row))
                        .sum());
        for (int row : rows) {
            if (row >= 0) {
                append(matrix, row, builder);
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Returns the matrix without its stored zeros. */
    public static CsrMatrix withoutZeros(CsrMatrix matrix) {
        int first = 0;
        while (first < matrix.nonzeros() && matrix.value(first) != 0) {
            first++;
        }
        if (first == matrix.nonzeros()) {
            return matrix;
        }
        RowBuilder builder = new RowBuilder(matrix.columns(), matrix.nonzeros());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                if (matrix.value(k) != 0) {
                    builder.add(matrix.column(k), matrix.value(k));
                }
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Adds a row's entries to the builder's current row. */
    public static void append(CsrMatrix matrix, int row, RowBuilder builder) {
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            builder.add(matrix.column(k), matrix.value(k));
        }
    }

    /** Returns the number of the entry at a place, or -1 if none is stored there. */
    public static int entry(CsrMatrix matrix, int row, int column) {
        int low = matrix.rowStart(row);
        int high = matrix.rowEnd(row);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (matrix.column(middle) < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < matrix.rowEnd(row) && matrix.column(low) == column ? low : -1;
    }
}

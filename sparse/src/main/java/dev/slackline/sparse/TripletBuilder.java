package dev.slackline.sparse;

import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;

/** Collects matrix entries in any order and sums duplicates. For one thread. */
public final class TripletBuilder {
    private final int rows;
    private final int columns;
    private final IntList rowIndices = new IntList();
    private final IntList columnIndices = new IntList();
    private final DoubleList values = new DoubleList();

    TripletBuilder(int rows, int columns) {
        Checks.requireShape(rows, columns);
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a finite value at a position counted from 0. */
    public TripletBuilder add(int row, int column, double value) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException(
                    "entry (" + row + ", " + column + ") is outside a " + rows + " x " + columns + " matrix");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("entry (" + row + ", " + column + ") is " + value);
        }
        rowIndices.add(row);
        columnIndices.add(column);
        values.add(value);
        return this;
    }

    /** Returns the matrix of the entries so far. The builder stays usable. */
    public CsrMatrix build() {
        Buckets byRow = Buckets.of(rowIndices.toArray(), rows);
        RowBuilder builder = new RowBuilder(columns, values.size());
        for (int i = 0; i < rows; i++) {
            for (int k = byRow.start(i); k < byRow.end(i); k++) {
                int triplet = byRow.item(k);
                builder.add(columnIndices.get(triplet), values.get(triplet));
            }
            builder.endRow();
        }
        return builder.build();
    }
}

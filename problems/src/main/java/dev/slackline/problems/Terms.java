package dev.slackline.problems;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.RowSubsets;

/** Entries of a matrix whose size is not known yet. */
final class Terms {
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }

    /** Sums repeated entries, and leaves out those that come to 0. */
    CsrMatrix toMatrix(int height, int width) {
        TripletBuilder builder = CsrMatrix.builder(height, width);
        for (int k = 0; k < values.size(); k++) {
            builder.add(rows.get(k), columns.get(k), values.get(k));
        }
        return RowSubsets.withoutZeros(builder.build());
    }
}

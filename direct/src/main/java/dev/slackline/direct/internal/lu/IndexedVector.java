package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.SparseColumns;

/** A vector held dense, with a list of its nonzeros in no order. */
public final class IndexedVector {
    private final double[] values;
    private final int[] indices;
    private int size;

    public IndexedVector(int length) {
        values = new double[length];
        indices = new int[length];
    }

    /** Returns the length of the list. */
    public int size() {
        return size;
    }

    public int index(int entry) {
        return indices[entry];
    }

    public double get(int index) {
        return values[index];
    }

    public void add(int index, double value) {
        double old = values[index];
        if (old == 0) {
            indices[size++] = index;
        }
        // An element that cancels must not be listed a second time.
        values[index] = old + value == 0 ? 1e-200 : old + value;
    }

    public void addRow(CsrMatrix matrix, int row, double factor) {
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            add(matrix.column(k), factor * matrix.value(k));
        }
    }

    public void addColumn(SparseColumns columns, int column) {
        for (int k = columns.start(column); k < columns.end(column); k++) {
            add(columns.index(k), columns.value(k));
        }
    }

    public double dot(SparseColumns columns, int column) {
        return columns.dot(column, values);
    }

    public void clear() {
        for (int k = 0; k < size; k++) {
            values[indices[k]] = 0;
        }
        size = 0;
    }
}

package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;

/** A sequence of sparse vectors that grows at its end. Clearing it keeps the memory. */
public final class SparseColumns {
    private int[] starts = new int[8];
    private int[] indices = new int[8];
    private double[] values = new double[8];
    private int count;
    private int entries;

    public void clear() {
        count = 0;
        entries = 0;
    }

    /** Adds an entry to the open column. */
    public void add(int index, double value) {
        if (entries == indices.length) {
            indices = Arrays.copyOf(indices, IntList.grown(entries));
            values = Arrays.copyOf(values, indices.length);
        }
        indices[entries] = index;
        values[entries++] = value;
    }

    /** Adds all entries of a matrix row to the open column. */
    public void addRowOf(CsrMatrix matrix, int row) {
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            add(matrix.column(k), matrix.value(k));
        }
    }

    /** Becomes the chosen columns of another sequence. */
    public void setToColumnsOf(SparseColumns other, int[] chosen) {
        clear();
        for (int column : chosen) {
            for (int k = other.start(column); k < other.end(column); k++) {
                add(other.index(k), other.value(k));
            }
            endColumn();
        }
    }

    public void endColumn() {
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, IntList.grown(starts.length));
        }
        starts[++count] = entries;
    }

    public int count() {
        return count;
    }

    public int entries() {
        return entries;
    }

    public int start(int column) {
        return starts[column];
    }

    public int end(int column) {
        return starts[column + 1];
    }

    public int index(int entry) {
        return indices[entry];
    }

    public double value(int entry) {
        return values[entry];
    }

    /** Replaces every index i by {@code newIndex[i]}. */
    public void renumber(int[] newIndex) {
        for (int k = 0; k < entries; k++) {
            indices[k] = newIndex[indices[k]];
        }
    }

    /** Returns the inner product of a column with x. */
    public double dot(int column, double[] x) {
        double sum = 0;
        int end = starts[column + 1];
        for (int k = starts[column]; k < end; k++) {
            sum += values[k] * x[indices[k]];
        }
        return sum;
    }

    /** Adds {@code factor} times a column to y. */
    public void addTo(int column, double factor, double[] y) {
        int end = starts[column + 1];
        for (int k = starts[column]; k < end; k++) {
            y[indices[k]] += factor * values[k];
        }
    }

    /** Becomes the transpose of another sequence, whose indices are below {@code length}. */
    public void setToTransposeOf(SparseColumns other, int length) {
        count = length;
        entries = other.entries;
        if (starts.length < length + 2) {
            starts = new int[length + 2];
        }
        if (indices.length < entries) {
            indices = new int[other.indices.length];
            values = new double[indices.length];
        }
        Arrays.fill(starts, 0);
        for (int k = 0; k < entries; k++) {
            starts[other.indices[k] + 2]++;
        }
        for (int i = 0; i < length; i++) {
            starts[i + 2] += starts[i + 1];
        }
        for (int column = 0; column < other.count; column++) {
            for (int k = other.start(column); k < other.end(column); k++) {
                int slot = starts[other.indices[k] + 1]++;
                indices[slot] = column;
                values[slot] = other.values[k];
            }
        }
    }
}

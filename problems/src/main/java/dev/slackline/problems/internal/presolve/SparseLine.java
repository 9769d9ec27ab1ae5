package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import java.util.Arrays;

/** The entries of one row or column, in no order. */
final class SparseLine {
    private int[] indices;
    private double[] values;
    private int size;

    SparseLine(int capacity) {
        indices = new int[capacity];
        values = new double[capacity];
    }

    static SparseLine of(CsrMatrix matrix, int row) {
        SparseLine line = new SparseLine(matrix.rowLength(row));
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            line.add(matrix.column(k), matrix.value(k));
        }
        return line;
    }

    SparseLine copy() {
        SparseLine copy = new SparseLine(size);
        for (int k = 0; k < size; k++) {
            copy.add(indices[k], values[k]);
        }
        return copy;
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int index(int entry) {
        return indices[entry];
    }

    double value(int entry) {
        return values[entry];
    }

    void set(int entry, double value) {
        values[entry] = value;
    }

    void add(int index, double value) {
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, IntList.grown(size));
            values = Arrays.copyOf(values, indices.length);
        }
        indices[size] = index;
        values[size++] = value;
    }

    /** Puts the last entry in the place of the given one. */
    void remove(int entry) {
        size--;
        indices[entry] = indices[size];
        values[entry] = values[size];
    }

    /** Returns the entry with the given index, or -1. */
    int find(int index) {
        int entry = size - 1;
        while (entry >= 0 && indices[entry] != index) {
            entry--;
        }
        return entry;
    }

    double dot(double[] x) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += values[k] * x[indices[k]];
        }
        return sum;
    }

    double maxAbs() {
        return Loops.FASTEST.maxAbs(values, 0, size);
    }
}

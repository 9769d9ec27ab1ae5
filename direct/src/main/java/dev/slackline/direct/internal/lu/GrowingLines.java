package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/** The rows or the columns of a triangle, each of which can take more entries. A full line moves to the end of the pool. */
final class GrowingLines {
    private final int[] starts;
    private final int[] ends;
    private final int[] limits;
    private int[] indices = new int[16];
    private double[] values = new double[16];
    private int poolEnd;
    private final DenseCorner corner = new DenseCorner();

    GrowingLines(int lines) {
        starts = new int[lines];
        ends = new int[lines];
        limits = new int[lines];
    }

    /** Becomes a copy of some lines, followed by empty ones. From {@code firstDense} on, the triangle is dense. */
    void load(SparseColumns lines, int firstDense, boolean afterDiagonal) {
        corner.reset(firstDense, lines.count(), afterDiagonal);
        poolEnd = 0;
        reserve(lines.entries());
        poolEnd = 0;
        for (int line = 0; line < starts.length; line++) {
            starts[line] = poolEnd;
            if (line < lines.count()) {
                copy(lines, line);
            }
            ends[line] = poolEnd;
            limits[line] = poolEnd;
        }
    }

    void add(int line, int index, double value) {
        if (ends[line] == limits[line]) {
            int length = ends[line] - starts[line];
            int start = reserve(2 * length + 2);
            System.arraycopy(indices, starts[line], indices, start, length);
            System.arraycopy(values, starts[line], values, start, length);
            starts[line] = start;
            ends[line] = start + length;
            limits[line] = poolEnd;
        }
        indices[ends[line]] = index;
        values[ends[line]++] = value;
    }

    /** Subtracts a multiple of a line from a vector, and returns the work. */
    int subtract(int line, double factor, SparseVector target) {
        int end = ends[line];
        for (int k = starts[line]; k < end; k++) {
            target.set(indices[k], target.get(indices[k]) - factor * values[k]);
        }
        return end - starts[line] + corner.subtract(line, factor, target);
    }

    private void copy(SparseColumns lines, int line) {
        for (int k = lines.start(line); k < lines.end(line); k++) {
            if (corner.holds(line, lines.index(k))) {
                corner.set(line, lines.index(k), lines.value(k));
            } else {
                indices[poolEnd] = lines.index(k);
                values[poolEnd++] = lines.value(k);
            }
        }
    }

    private int reserve(int length) {
        int start = poolEnd;
        poolEnd = IntList.arrayLength((long) poolEnd + length);
        if (poolEnd > indices.length) {
            indices = Arrays.copyOf(indices, IntList.grown(poolEnd));
            values = Arrays.copyOf(values, indices.length);
        }
        return start;
    }
}

package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;

/** The part of a triangle's lines that lies in the corner that was eliminated densely. It needs no indices. */
final class DenseCorner {
    /** A dense entry takes this share of the time of a sparse one. */
    private static final double DENSE_COST = 0.15;

    private double[] values = {};
    private int first;
    private int end;
    private boolean entriesFollowLine;

    /** Clears the corner of the lines and indices from {@code from} up to {@code to}. */
    void reset(int from, int to, boolean afterDiagonal) {
        first = from;
        end = to;
        entriesFollowLine = afterDiagonal;
        int cells = IntList.arrayLength((to - from) * (to - from - 1L) / 2);
        values = values.length < cells ? new double[cells] : values;
        Arrays.fill(values, 0, cells, 0);
    }

    boolean holds(int line, int index) {
        return line >= first && index >= first;
    }

    void set(int line, int index, double value) {
        values[offset(line) + index - firstIndex(line)] = value;
    }

    /** Subtracts a multiple of a line from a vector, and returns the work in sparse entries. */
    int subtract(int line, double factor, SparseVector target) {
        if (line < first || line >= end) {
            return 0;
        }
        int length = entriesFollowLine ? end - line - 1 : line - first;
        target.addRun(-factor, values, offset(line), firstIndex(line), length);
        return (int) (DENSE_COST * length);
    }

    private int firstIndex(int line) {
        return entriesFollowLine ? line + 1 : first;
    }

    /** The lines are packed by growing length. */
    private int offset(int line) {
        long length = entriesFollowLine ? end - line - 1 : line - first;
        return (int) (length * (length - 1) / 2);
    }
}

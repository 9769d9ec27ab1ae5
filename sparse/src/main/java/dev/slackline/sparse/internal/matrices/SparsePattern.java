package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;

/** Where a sparse matrix has entries, row by row, for values that live elsewhere and change. Shares its arrays. */
public final class SparsePattern {
    private final int[] starts;
    private final int[] indices;

    public SparsePattern(int[] starts, int[] indices) {
        this.starts = starts;
        this.indices = indices;
    }

    public int rows() {
        return starts.length - 1;
    }

    public int entries() {
        return starts[starts.length - 1];
    }

    public int start(int row) {
        return starts[row];
    }

    public int end(int row) {
        return starts[row + 1];
    }

    public int length(int row) {
        return starts[row + 1] - starts[row];
    }

    public int index(int entry) {
        return indices[entry];
    }

    /** Returns the graph of a symmetric matrix whose strict lower triangle is this one's. It has no loops. */
    public SparsePattern graph() {
        int n = rows();
        int[] graphStarts = new int[n + 1];
        for (int i = 0; i < n; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                if (indices[k] < i) {
                    graphStarts[i + 1]++;
                    graphStarts[indices[k] + 1]++;
                }
            }
        }
        for (int i = 0; i < n; i++) {
            graphStarts[i + 1] = IntList.arrayLength((long) graphStarts[i + 1] + graphStarts[i]);
        }
        int[] next = Arrays.copyOf(graphStarts, n);
        int[] neighbours = new int[graphStarts[n]];
        for (int i = 0; i < n; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                if (indices[k] < i) {
                    neighbours[next[i]++] = indices[k];
                    neighbours[next[indices[k]]++] = i;
                }
            }
        }
        return new SparsePattern(graphStarts, neighbours);
    }
}

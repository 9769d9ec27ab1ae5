package dev.slackline.preconditioners.internal;

import dev.slackline.sparse.internal.Selection;
import java.util.Arrays;

/** A sparse row under elimination: dense values, and a list of where they are. */
final class WorkRow {
    private final double[] values;
    private final boolean[] present;
    private final int[] indices;
    private final double[] magnitudes;
    private int size;

    WorkRow(int length) {
        values = new double[length];
        present = new boolean[length];
        indices = new int[length];
        magnitudes = new double[length];
    }

    int size() {
        return size;
    }

    int index(int position) {
        return indices[position];
    }

    double get(int index) {
        return values[index];
    }

    void add(int index, double value) {
        if (!present[index]) {
            present[index] = true;
            indices[size++] = index;
        }
        values[index] += value;
    }

    /** Drops all but the {@code count} largest entries, and sorts those by index. */
    void keepLargest(int count) {
        if (size > count) {
            for (int k = 0; k < size; k++) {
                magnitudes[k] = Math.abs(values[indices[k]]);
            }
            dropUpTo(Selection.largest(magnitudes, size, count + 1));
        }
        Arrays.sort(indices, 0, size);
    }

    /** Drops the entries whose magnitude is no more than the threshold. */
    void dropUpTo(double threshold) {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (Math.abs(values[indices[k]]) <= threshold) {
                forget(indices[k]);
            } else {
                indices[kept++] = indices[k];
            }
        }
        size = kept;
    }

    void clear() {
        for (int k = 0; k < size; k++) {
            forget(indices[k]);
        }
        size = 0;
    }

    private void forget(int index) {
        values[index] = 0;
        present[index] = false;
    }
}

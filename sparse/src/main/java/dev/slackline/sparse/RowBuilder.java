package dev.slackline.sparse;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;

/**
 * Builds a {@link CsrMatrix} one row after another. Within a row, entries may come in any order and duplicates are
 * summed. A builder makes one matrix and is for one thread.
 */
public final class RowBuilder {
    private static final int LONGEST_INSERTION_SORT = 24;

    private final int columns;
    private final IntList starts = new IntList();
    private int[] indices;
    private double[] values;
    private int size;
    private int rowStart;
    private boolean rowIsSorted = true;
    private boolean spent;
    private double[] sums = new double[0];

    /** Starts a matrix of the given width, with room for {@code expectedEntries} before it has to grow. */
    public RowBuilder(int columns, int expectedEntries) {
        Checks.requireShape(0, columns);
        this.columns = columns;
        indices = new int[Math.max(expectedEntries, 4)];
        values = new double[indices.length];
        starts.add(0);
    }

    /** Adds a finite value to the current row. */
    public void add(int column, double value) {
        if (column < 0 || column >= columns || !Double.isFinite(value) || spent) {
            throw refusal(column, value);
        }
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, IntList.grown(size));
            values = Arrays.copyOf(values, indices.length);
        }
        rowIsSorted &= size == rowStart || indices[size - 1] < column;
        indices[size] = column;
        values[size++] = value;
    }

    /** Closes the current row and opens the next. */
    public void endRow() {
        if (!rowIsSorted) {
            if (size - rowStart <= LONGEST_INSERTION_SORT) {
                insertionSort();
            } else {
                scatterSort();
            }
            sumDuplicates();
        }
        starts.add(size);
        rowStart = size;
        rowIsSorted = true;
    }

    /** Returns the matrix of all closed rows. */
    public CsrMatrix build() {
        if (size != rowStart) {
            throw new IllegalStateException("the last row has not been ended");
        }
        spent = true;
        if (indices.length - size > size / 8) {
            indices = Arrays.copyOf(indices, size);
            values = Arrays.copyOf(values, size);
        }
        return new CsrMatrix(starts.size() - 1, columns, starts.toArray(), indices, values);
    }

    private RuntimeException refusal(int column, double value) {
        if (spent) {
            return new IllegalStateException("this builder has already made its matrix");
        }
        String place = "entry (" + (starts.size() - 1) + ", " + column + ")";
        return new IllegalArgumentException(
                Double.isFinite(value) ? place + " is outside the " + columns + " columns" : place + " is " + value);
    }

    private void insertionSort() {
        for (int k = rowStart + 1; k < size; k++) {
            int column = indices[k];
            double value = values[k];
            int slot = k;
            for (; slot > rowStart && indices[slot - 1] > column; slot--) {
                indices[slot] = indices[slot - 1];
                values[slot] = values[slot - 1];
            }
            indices[slot] = column;
            values[slot] = value;
        }
    }

    /** Parks the values by column while the indices are sorted. The first copy of a column gets the whole sum. */
    private void scatterSort() {
        if (sums.length == 0) {
            sums = new double[columns];
        }
        for (int k = rowStart; k < size; k++) {
            sums[indices[k]] += values[k];
        }
        Arrays.sort(indices, rowStart, size);
        for (int k = rowStart; k < size; k++) {
            values[k] = sums[indices[k]];
            sums[indices[k]] = 0;
        }
    }

    private void sumDuplicates() {
        int last = rowStart;
        for (int k = rowStart + 1; k < size; k++) {
            if (indices[k] == indices[last]) {
                values[last] += values[k];
            } else {
                last++;
                indices[last] = indices[k];
                values[last] = values[k];
            }
        }
        size = last + 1;
        for (int k = rowStart; k < size; k++) {
            if (!Double.isFinite(values[k])) {
                throw refusal(indices[k], values[k]);
            }
        }
    }
}

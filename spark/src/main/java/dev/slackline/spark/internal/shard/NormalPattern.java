package dev.slackline.spark.internal.shard;

import dev.slackline.sparse.CsrMatrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The pattern of the lower triangle of A W A', by rows. Each row ends with its diagonal entry. */
public final class NormalPattern implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] starts;
    private final int[] indices;

    /** Takes the entries below the diagonal. */
    public NormalPattern(int order, EntrySet below) {
        long[] keys = below.sortedKeys();
        starts = new int[order + 1];
        indices = new int[keys.length + order];
        int next = 0;
        for (int row = 0; row < order; row++) {
            for (; next < keys.length && EntrySet.rowOf(keys[next]) == row; next++) {
                indices[next + row] = EntrySet.columnOf(keys[next]);
            }
            indices[next + row] = row;
            starts[row + 1] = next + row + 1;
        }
    }

    public int entries() {
        return indices.length;
    }

    /** Returns the values that some columns add, with the given weights. */
    public double[] assemble(CsrMatrix columns, IntToDoubleFunction weights) {
        double[] values = new double[indices.length];
        for (int j = 0; j < columns.rows(); j++) {
            double weight = weights.applyAsDouble(j);
            int first = columns.rowStart(j);
            for (int k = first; k < columns.rowEnd(j); k++) {
                int row = columns.column(k);
                double weighted = weight * columns.value(k);
                values[starts[row + 1] - 1] += weighted * columns.value(k);
                for (int other = first; other < k; other++) {
                    values[place(row, columns.column(other))] += weighted * columns.value(other);
                }
            }
        }
        return values;
    }

    public CsrMatrix lowerTriangle(double[] values) {
        return CsrMatrix.of(starts.length - 1, starts.length - 1, starts, indices, values);
    }

    /** Wide programs fill rows without gaps, where the place follows from the first index. */
    private int place(int row, int column) {
        int first = starts[row];
        int last = starts[row + 1] - 1;
        int fromFirst = first + column - indices[first];
        if (fromFirst < last && indices[fromFirst] == column) {
            return fromFirst;
        }
        return Arrays.binarySearch(indices, Math.max(first, last - (row - column)), Math.min(last, fromFirst), column);
    }
}

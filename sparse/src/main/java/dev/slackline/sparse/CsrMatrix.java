package dev.slackline.sparse;

import dev.slackline.sparse.internal.Checks;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix in compressed sparse rows, safe to share among threads.
 *
 * <p>The entries of row {@code i} are numbered from {@code rowStart(i)} up to {@code rowEnd(i)}, in increasing order
 * of column. All values are finite. Zeros may be stored.
 */
public final class CsrMatrix implements LinearOperator {
    private final int rows;
    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    /** Adopts the arrays, which must be valid and have no other owner. */
    CsrMatrix(int rows, int columns, int[] starts, int[] indices, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    /**
     * Copies and validates the three CSR arrays, with indices counted from 0.
     *
     * @throws IllegalArgumentException naming the first thing that is wrong
     */
    public static CsrMatrix of(int rows, int columns, int[] rowStarts, int[] columnIndices, double[] values) {
        Checks.requireShape(rows, columns);
        Checks.requireLength("rowStarts", rowStarts.length, rows + 1);
        Checks.requireLength("values", values.length, columnIndices.length);
        if (rowStarts[0] != 0 || rowStarts[rows] != values.length) {
            throw new IllegalArgumentException("rowStarts must run from 0 to the number of entries, " + values.length);
        }
        RowBuilder builder = new RowBuilder(columns, values.length);
        for (int i = 0; i < rows; i++) {
            if (rowStarts[i + 1] < rowStarts[i] || rowStarts[i + 1] > values.length) {
                throw new IllegalArgumentException("rowStarts is out of order at row " + i);
            }
            for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
                if (k > rowStarts[i] && columnIndices[k] <= columnIndices[k - 1]) {
                    throw new IllegalArgumentException("the columns of row " + i + " do not increase");
                }
                builder.add(columnIndices[k], values[k]);
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Copies the nonzeros of a dense matrix given row by row. */
    public static CsrMatrix fromDense(double[][] dense) {
        int columns = dense.length == 0 ? 0 : dense[0].length;
        RowBuilder builder = new RowBuilder(columns, 0);
        for (int i = 0; i < dense.length; i++) {
            Checks.requireLength("row " + i, dense[i].length, columns);
            for (int j = 0; j < columns; j++) {
                if (dense[i][j] != 0) {
                    builder.add(j, dense[i][j]);
                }
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Returns a matrix with no entries. */
    public static CsrMatrix zero(int rows, int columns) {
        Checks.requireShape(rows, columns);
        return new CsrMatrix(rows, columns, new int[rows + 1], new int[0], new double[0]);
    }

    /** Starts a matrix whose entries may come in any order. */
    public static TripletBuilder builder(int rows, int columns) {
        return new TripletBuilder(rows, columns);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    /** Returns the number of stored entries. */
    public int nonzeros() {
        return starts[rows];
    }

    /** Returns the number of the first entry of a row. */
    public int rowStart(int row) {
        return starts[row];
    }

    /** Returns one more than the number of the last entry of a row. */
    public int rowEnd(int row) {
        return starts[row + 1];
    }

    /** Returns how many entries a row stores. */
    public int rowLength(int row) {
        return starts[row + 1] - starts[row];
    }

    /** Returns the column of a stored entry. */
    public int column(int entry) {
        return indices[entry];
    }

    /** Returns the value of a stored entry. */
    public double value(int entry) {
        return values[entry];
    }

    /** Returns one element, found by binary search. */
    public double get(int row, int column) {
        Objects.checkIndex(row, rows);
        Objects.checkIndex(column, columns);
        int entry = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
        return entry >= 0 ? values[entry] : 0;
    }

    /** Returns the inner product of a row with x. */
    public double rowDot(int row, double[] x) {
        double sum = 0;
        int end = starts[row + 1];
        for (int k = starts[row]; k != end; k++) {
            sum += values[k] * x[indices[k]];
        }
        return sum;
    }

    /** Adds {@code factor} times a row to y. */
    public void addRow(int row, double factor, double[] y) {
        int end = starts[row + 1];
        for (int k = starts[row]; k < end; k++) {
            y[indices[k]] += factor * values[k];
        }
    }

    @Override
    public void apply(double[] x, double[] y) {
        Checks.requireProduct(x, columns, y, rows);
        multiplyRows(0, rows, x, y);
    }

    /** Consecutive rows share one running entry number, which saves short rows their set-up. */
    void multiplyRows(int from, int to, double[] x, double[] y) {
        int k = starts[from];
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int end = starts[i + 1]; k != end; k++) {
                sum += values[k] * x[indices[k]];
            }
            y[i] = sum;
        }
    }

    @Override
    public void applyTransposed(double[] x, double[] y) {
        Checks.requireProduct(x, rows, y, columns);
        Arrays.fill(y, 0);
        for (int i = 0; i < rows; i++) {
            addRow(i, x[i], y);
        }
    }

    /** Returns a view whose products run on the given threads. The view is for one calling thread. */
    public LinearOperator on(Workers workers) {
        return new ThreadedProduct(this, workers);
    }

    /** Returns the transpose as a new matrix. */
    public CsrMatrix transpose() {
        int[] transposedStarts = new int[columns + 1];
        for (int k = 0; k < nonzeros(); k++) {
            transposedStarts[indices[k] + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            transposedStarts[j + 1] += transposedStarts[j];
        }
        int[] next = Arrays.copyOf(transposedStarts, columns);
        int[] transposedIndices = new int[nonzeros()];
        double[] transposedValues = new double[nonzeros()];
        for (int i = 0; i < rows; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                int slot = next[indices[k]]++;
                transposedIndices[slot] = i;
                transposedValues[slot] = values[k];
            }
        }
        return new CsrMatrix(columns, rows, transposedStarts, transposedIndices, transposedValues);
    }

    /** Returns the product of this matrix and another. */
    public CsrMatrix times(CsrMatrix other) {
        Checks.requireLength("a column of the right factor", other.rows, columns);
        RowBuilder product = new RowBuilder(other.columns, Math.max(nonzeros(), other.nonzeros()));
        for (int i = 0; i < rows; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                for (int l = other.rowStart(indices[k]); l < other.rowEnd(indices[k]); l++) {
                    product.add(other.indices[l], values[k] * other.values[l]);
                }
            }
            product.endRow();
        }
        return product.build();
    }

    /** Returns a matrix of the same pattern with a copy of the given values, one for each stored entry. */
    public CsrMatrix withValues(double[] newValues) {
        Checks.requireLength("values", newValues.length, nonzeros());
        Checks.requireFinite("values", newValues);
        return new CsrMatrix(rows, columns, starts, indices, newValues.clone());
    }

    /** Returns diag(rowFactors) A diag(columnFactors). */
    public CsrMatrix scaled(double[] rowFactors, double[] columnFactors) {
        Checks.requireLength("rowFactors", rowFactors.length, rows);
        Checks.requireLength("columnFactors", columnFactors.length, columns);
        double[] scaled = new double[nonzeros()];
        for (int i = 0; i < rows; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                scaled[k] = rowFactors[i] * values[k] * columnFactors[indices[k]];
            }
        }
        Checks.requireFinite("scaled values", scaled);
        return new CsrMatrix(rows, columns, starts, indices, scaled);
    }

    /** Returns a copy of the stored values, in the order that {@link #withValues} takes. */
    public double[] values() {
        return Arrays.copyOf(values, nonzeros());
    }

    /** Returns a copy of the main diagonal. */
    public double[] diagonal() {
        double[] diagonal = new double[Math.min(rows, columns)];
        Arrays.setAll(diagonal, i -> get(i, i));
        return diagonal;
    }

    /** Tells whether the matrix equals its transpose exactly. */
    public boolean isSymmetric() {
        if (rows != columns) {
            return false;
        }
        for (int i = 0; i < rows; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                if (values[k] != get(indices[k], i)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Tells whether two matrices store entries in the same places. */
    public boolean hasPatternOf(CsrMatrix other) {
        return columns == other.columns
                && Arrays.equals(starts, other.starts)
                && Arrays.equals(indices, 0, nonzeros(), other.indices, 0, nonzeros());
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object
                || (object instanceof CsrMatrix other
                        && hasPatternOf(other)
                        && Arrays.equals(values, 0, nonzeros(), other.values, 0, nonzeros()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns, Arrays.hashCode(starts));
    }

    @Override
    public String toString() {
        return rows + " x " + columns + " matrix with " + nonzeros() + " entries";
    }
}

package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.KeyedLists;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gaussian elimination that picks each pivot for the least (r - 1)(c - 1), with r and c its row and column counts,
 * among entries that are large within their column (Markowitz; the limited search is Zlatev's).
 *
 * <p>The active submatrix has values by columns and a pattern by rows. A row's pattern may still list dead columns.
 */
final class MarkowitzElimination {

    /** Cancellation leaves about this share of a column that depends on the ones before it. */
    static final double DEPENDENT = 1e-12;

    // A longer search hardly lowers the fill, and a part this full is eliminated faster as a dense matrix.
    private static final int LINES_SEARCHED = 4;
    private static final double DENSE_SHARE = 0.25;
    private static final int SMALLEST_DENSE = 32;

    /** An entry of fill in the active part will be searched and updated about this much before it leaves. */
    private static final double FILL_WORK = 1000;

    private static final int NONE = KeyedLists.NONE;

    private final int size;
    private final int height;

    /** A pivot is at least this share of the largest entry in its column. */
    private final double threshold;

    /** A column that has shrunk to this share of its first size counts as dependent. */
    private final double dependent;

    private final LuFactors factors;
    private final int[][] columnRows;
    private final double[][] columnValues;
    private final int[] columnCounts;
    private final double[] negligible;

    /** The largest magnitude in each column, or negative when it has to be found again. */
    private final double[] magnitudes;

    private final IntList[] rowColumns;
    private final int[] rowCounts;
    private final KeyedLists columnsByCount;
    private final KeyedLists rowsByCount;
    private final double[] multipliers;
    private final int[] seenInColumn;
    private int visit;
    private long activeEntries;
    private int activeColumns;

    /** Rows that still have an entry. */
    private int activeRows;

    private int bestRow;
    private int bestColumn;
    private long bestCost;

    /** Prepares for matrices with {@code height} rows, and with as many columns as the factors have room for steps. */
    MarkowitzElimination(LuFactors factors, int height, double threshold, double dependent) {
        this.dependent = dependent;
        this.factors = factors;
        this.height = height;
        this.threshold = threshold;
        size = factors.pivots.length;
        columnRows = new int[size][0];
        columnValues = new double[size][0];
        columnCounts = new int[size];
        negligible = new double[size];
        magnitudes = new double[size];
        rowColumns = new IntList[height];
        Arrays.setAll(rowColumns, row -> new IntList());
        rowCounts = new int[height];
        columnsByCount = new KeyedLists(size, Math.max(size, height));
        rowsByCount = new KeyedLists(height, Math.max(size, height));
        multipliers = new double[height];
        seenInColumn = new int[height];
    }

    /** Takes as many steps as the matrix has rank. */
    void run(SparseColumns matrix, double workLimit, Workers workers) {
        load(matrix);
        while (activeColumns > 0) {
            if (factors.steps() % 32 == 0) {
                workers.checkStop();
            }
            double cells = (double) activeColumns * activeRows;
            boolean dense = activeColumns >= SMALLEST_DENSE && activeEntries > DENSE_SHARE * cells && !hasSingleton();
            double workAhead = dense
                    ? DenseElimination.work(activeRows, activeColumns)
                    : FILL_WORK * (activeEntries - matrix.entries());
            if (factors.work + workAhead > workLimit) {
                throw new ExcessiveFillException();
            }
            if (dense) {
                finishDense(workers);
                return;
            }
            if (findPivot()) {
                eliminate(bestRow, bestColumn);
            }
        }
    }

    private boolean hasSingleton() {
        return columnsByCount.first(1) != NONE || rowsByCount.first(1) != NONE;
    }

    private void load(SparseColumns matrix) {
        factors.clear();
        Arrays.fill(rowCounts, 0);
        Arrays.fill(columnCounts, 0);
        Arrays.fill(seenInColumn, 0);
        Arrays.fill(multipliers, 0);
        visit = 0;
        activeEntries = 0;
        activeColumns = size;
        columnsByCount.clear();
        rowsByCount.clear();
        for (IntList row : rowColumns) {
            row.clear();
        }
        for (int j = 0; j < size; j++) {
            for (int k = matrix.start(j); k < matrix.end(j); k++) {
                if (matrix.value(k) != 0) {
                    append(matrix.index(k), j, matrix.value(k));
                }
            }
            magnitudes[j] = -1;
            negligible[j] = dependent * magnitude(j);
            columnsByCount.put(j, columnCounts[j]);
        }
        activeRows = 0;
        for (int i = 0; i < height; i++) {
            rowsByCount.put(i, rowCounts[i]);
            activeRows += rowCounts[i] > 0 ? 1 : 0;
        }
        factors.work += 10.0 * (size + matrix.entries());
    }

    private void append(int row, int column, double value) {
        int count = columnCounts[column]++;
        if (count == columnRows[column].length) {
            columnRows[column] = Arrays.copyOf(columnRows[column], 2 * count + 4);
            columnValues[column] = Arrays.copyOf(columnValues[column], 2 * count + 4);
        }
        columnRows[column][count] = row;
        columnValues[column][count] = value;
        rowColumns[row].add(column);
        rowCounts[row]++;
        activeEntries++;
    }

    private double magnitude(int column) {
        if (magnitudes[column] < 0) {
            double largest = 0;
            for (int k = 0; k < columnCounts[column]; k++) {
                largest = Math.max(largest, Math.abs(columnValues[column][k]));
            }
            magnitudes[column] = largest;
        }
        return magnitudes[column];
    }

    private boolean isDependent(int column) {
        return !(magnitude(column) > negligible[column]);
    }

    /** Returns false if it dropped a dependent column instead. */
    private boolean findPivot() {
        bestCost = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 0; count <= Math.max(size, height); count++) {
            long lowestPossible = (count - 1L) * (count - 1);
            for (int j = columnsByCount.first(count); j != NONE; j = columnsByCount.next(j)) {
                if (isDependent(j)) {
                    removeColumn(j);
                    return false;
                }
                for (int k = 0; k < count; k++) {
                    consider(columnRows[j][k], j, columnValues[j][k]);
                }
                if (++searched >= LINES_SEARCHED || bestCost <= lowestPossible) {
                    return true;
                }
            }
            for (int i = count == 0 ? NONE : rowsByCount.first(count), next; i != NONE; i = next) {
                next = rowsByCount.next(i);
                searchRow(i);
                if (bestCost < Long.MAX_VALUE && (++searched >= LINES_SEARCHED || bestCost <= lowestPossible)) {
                    return true;
                }
            }
        }
        return true;
    }

    private void searchRow(int row) {
        long costBefore = bestCost;
        boolean affordable = false;
        IntList columns = rowColumns[row];
        for (int k = 0; k < columns.size(); k++) {
            int column = columns.get(k);
            if (columnsByCount.contains(column) && cost(row, column) < bestCost && !isDependent(column)) {
                affordable = true;
                consider(row, column, columnValues[column][find(row, column)]);
            }
        }
        if (affordable && bestCost == costBefore) {
            // Its entries are too small. Leaving the row first in line would cost a search at every step.
            rowsByCount.put(row, size);
        }
    }

    private long cost(int row, int column) {
        return (rowCounts[row] - 1L) * (columnCounts[column] - 1);
    }

    private void consider(int row, int column, double value) {
        if (cost(row, column) < bestCost && Math.abs(value) >= threshold * magnitude(column)) {
            bestCost = cost(row, column);
            bestRow = row;
            bestColumn = column;
        }
    }

    private int find(int row, int column) {
        int[] rows = columnRows[column];
        int k = 0;
        while (rows[k] != row) {
            k++;
        }
        return k;
    }

    private void eliminate(int pivotRow, int pivotColumn) {
        double pivot = take(pivotRow, pivotColumn);
        int[] rows = columnRows[pivotColumn];
        int count = columnCounts[pivotColumn];
        for (int k = 0; k < count; k++) {
            multipliers[rows[k]] = columnValues[pivotColumn][k] / pivot;
            factors.lower.add(rows[k], multipliers[rows[k]]);
        }
        columnsByCount.remove(pivotColumn);
        IntList columns = rowColumns[pivotRow];
        for (int k = 0; k < columns.size(); k++) {
            int column = columns.get(k);
            if (columnsByCount.contains(column)) {
                double entry = take(pivotRow, column);
                factors.upperRows.add(column, entry);
                if (count > 0) {
                    subtractMultiple(column, entry, rows, count);
                }
                columnsByCount.put(column, columnCounts[column]);
            }
        }
        for (int k = 0; k < count; k++) {
            multipliers[rows[k]] = 0;
        }
        removeColumn(pivotColumn);
        rowsByCount.remove(pivotRow);
        activeRows--;
        factors.endStep(pivotRow, pivotColumn, pivot);
    }

    /** Removes an entry from its column and returns it. */
    private double take(int row, int column) {
        int k = find(row, column);
        int last = --columnCounts[column];
        double value = columnValues[column][k];
        columnRows[column][k] = columnRows[column][last];
        columnValues[column][k] = columnValues[column][last];
        magnitudes[column] = -1;
        activeEntries--;
        return value;
    }

    private void subtractMultiple(int column, double entry, int[] pivotRows, int pivotCount) {
        int[] rows = columnRows[column];
        double[] values = columnValues[column];
        visit++;
        for (int k = 0; k < columnCounts[column]; k++) {
            values[k] -= entry * multipliers[rows[k]];
            seenInColumn[rows[k]] = visit;
        }
        for (int k = 0; k < pivotCount; k++) {
            if (seenInColumn[pivotRows[k]] != visit) {
                append(pivotRows[k], column, -entry * multipliers[pivotRows[k]]);
            }
        }
        factors.work += 2.0 * columnCounts[column] + pivotCount;
    }

    private void removeColumn(int column) {
        for (int k = 0; k < columnCounts[column]; k++) {
            int row = columnRows[column][k];
            rowsByCount.put(row, --rowCounts[row]);
            activeRows -= rowCounts[row] == 0 ? 1 : 0;
        }
        activeEntries -= columnCounts[column];
        activeColumns--;
        columnsByCount.remove(column);
    }

    private void finishDense(Workers workers) {
        int[] rows = IntStream.range(0, height)
                .filter(i -> rowsByCount.contains(i) && rowCounts[i] > 0)
                .toArray();
        int[] columns =
                IntStream.range(0, size).filter(columnsByCount::contains).toArray();
        int[] localRow = new int[height];
        for (int i = 0; i < rows.length; i++) {
            localRow[rows[i]] = i;
        }
        double[][] dense = new double[columns.length][rows.length];
        for (int j = 0; j < columns.length; j++) {
            for (int k = 0; k < columnCounts[columns[j]]; k++) {
                dense[j][localRow[columnRows[columns[j]][k]]] = columnValues[columns[j]][k];
            }
        }
        DenseElimination.run(dense, rows, columns, negligible, factors, workers);
    }
}

package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.matrices.SparseColumns;

/** The pivots and triangular factors of an elimination. While it runs, indices are the matrix's own. */
final class LuFactors {
    /** The multipliers of each step. */
    final SparseColumns lower = new SparseColumns();

    /** The pivot row of each step, without the pivot. */
    final SparseColumns upperRows = new SparseColumns();

    final int[] pivotRows;
    final int[] pivotColumns;
    final double[] pivots;

    /** The step from which the elimination was dense, if it ever was. */
    int firstDenseStep;

    /** Entries read or written so far. */
    double work;

    LuFactors(int size) {
        pivotRows = new int[size];
        pivotColumns = new int[size];
        pivots = new double[size];
    }

    void clear() {
        lower.clear();
        upperRows.clear();
        firstDenseStep = Integer.MAX_VALUE;
        work = 0;
    }

    int steps() {
        return lower.count();
    }

    /** Closes a step whose multipliers and row have been added. */
    void endStep(int row, int column, double pivot) {
        pivotRows[steps()] = row;
        pivotColumns[steps()] = column;
        pivots[steps()] = pivot;
        lower.endColumn();
        upperRows.endColumn();
    }
}

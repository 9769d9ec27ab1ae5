package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.SparseColumns;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * A sparse LU factorization of a square matrix B whose columns can be replaced one by one.
 *
 * <p>Replacements are kept in product form: each appends the new column, solved with the matrix so far. Solves with a
 * sparse right-hand side take time in proportion to the entries that they touch.
 */
public final class SparseLu {
    /** Entries of a sparse solve below this are cancellation noise, given columns of size about 1. */
    private static final double NOISE = 1e-14;

    private final int size;
    private final Workers workers;
    private final LuFactors factors;
    private final MarkowitzElimination elimination;
    private final SparseColumns upper = new SparseColumns();
    private final int[] stepOfRow;
    private final int[] stepOfColumn;
    private final SparseColumns updates = new SparseColumns();
    private final IntList updatedColumns = new IntList();
    private final DoubleList updatePivots = new DoubleList();
    private final double[] dense;
    private final SparseVector sparse;
    private int rank;
    private double sparseWork;
    private double updateWork;

    public SparseLu(int size, Workers workers) {
        this.size = size;
        this.workers = workers;
        factors = new LuFactors(size);
        elimination = new MarkowitzElimination(factors);
        stepOfRow = new int[size];
        stepOfColumn = new int[size];
        dense = new double[size];
        sparse = new SparseVector(size);
    }

    /**
     * Factors a matrix. Columns that depend on the others are replaced by unit columns, so the factor is always
     * regular; see {@link #substituteRow}.
     *
     * @return the rank found
     */
    public int factor(SparseColumns matrix) {
        elimination.run(matrix, workers);
        rank = factors.steps();
        completeWithUnitColumns();
        factors.lower.renumber(stepOfRow);
        factors.upperRows.renumber(stepOfColumn);
        upper.setToTransposeOf(factors.upperRows, size);
        updates.clear();
        updatedColumns.clear();
        updatePivots.clear();
        updateWork = 0;
        return rank;
    }

    /** Returns the row of the unit column that stands in for a dependent column, or -1 if the column was kept. */
    public int substituteRow(int column) {
        return stepOfColumn[column] < rank ? -1 : factors.pivotRows[stepOfColumn[column]];
    }

    /** Returns the entries that a dense solve reads. */
    public int entries() {
        return size + factors.lower.entries() + upper.entries() + updates.entries();
    }

    /** Returns the entries that the last factorization read or wrote. */
    public double factorWork() {
        return factors.work;
    }

    /** Returns the entries that all sparse solves so far have touched. */
    public double sparseWork() {
        return sparseWork;
    }

    public int updateCount() {
        return updates.count();
    }

    /** Tells whether the replacements have by now slowed the solves by more than a fresh factorization costs. */
    public boolean isWorthRefactoring() {
        return updateWork > factors.work;
    }

    /** Sets x to the solution of Bx = b. They may be the same array. */
    public void solve(double[] b, double[] x) {
        for (int step = 0; step < size; step++) {
            dense[step] = b[factors.pivotRows[step]];
        }
        for (int step = 0; step < size; step++) {
            factors.lower.addTo(step, -dense[step], dense);
        }
        for (int step = size - 1; step >= 0; step--) {
            dense[step] /= factors.pivots[step];
            x[factors.pivotColumns[step]] = dense[step];
            if (step < rank) {
                upper.addTo(step, -dense[step], dense);
            }
        }
        for (int k = 0; k < updates.count(); k++) {
            int column = updatedColumns.get(k);
            x[column] /= updatePivots.get(k);
            updates.addTo(k, -x[column], x);
        }
        updateWork += updates.entries();
    }

    /** Sets x to the solution of B'x = b. They may be the same array. */
    public void solveTransposed(double[] b, double[] x) {
        Vectors.copy(b, x);
        for (int k = updates.count() - 1; k >= 0; k--) {
            int column = updatedColumns.get(k);
            x[column] = (x[column] - updates.dot(k, x)) / updatePivots.get(k);
        }
        for (int step = 0; step < size; step++) {
            double known = step < rank ? upper.dot(step, dense) : 0;
            dense[step] = (x[factors.pivotColumns[step]] - known) / factors.pivots[step];
        }
        for (int step = size - 1; step >= 0; step--) {
            dense[step] -= factors.lower.dot(step, dense);
            x[factors.pivotRows[step]] = dense[step];
        }
        updateWork += updates.entries();
    }

    /** Overwrites a sparse b with the solution of Bx = b. */
    public void solve(SparseVector b) {
        for (int row = b.next(0); row >= 0; row = b.next(row + 1)) {
            sparse.set(stepOfRow[row], b.get(row));
        }
        b.clear();
        long touched = size / 16;
        for (int step = sparse.next(0); step >= 0; step = sparse.next(step + 1)) {
            if (Math.abs(sparse.get(step)) > NOISE) {
                touched += 2 + sparse.add(-sparse.get(step), factors.lower, step);
            }
        }
        for (int step = sparse.previous(size); step >= 0; step = sparse.previous(step)) {
            if (Math.abs(sparse.get(step)) > NOISE) {
                double value = sparse.get(step) / factors.pivots[step];
                b.set(factors.pivotColumns[step], value);
                touched += 4 + (step < rank ? sparse.add(-value, upper, step) : 0);
            }
        }
        sparse.clear();
        long touchedInUpdates = updates.count();
        for (int k = 0; k < updates.count(); k++) {
            int column = updatedColumns.get(k);
            if (Math.abs(b.get(column)) > NOISE) {
                b.set(column, b.get(column) / updatePivots.get(k));
                touchedInUpdates += b.add(-b.get(column), updates, k);
            }
        }
        updateWork += touchedInUpdates;
        sparseWork += touched + touchedInUpdates;
    }

    /** Replaces a column of B by a vector a, given the solution of Bx = a. Its element there is the pivot. */
    public void replaceColumn(int column, SparseVector solved) {
        for (int k = solved.next(0); k >= 0; k = solved.next(k + 1)) {
            if (k != column && Math.abs(solved.get(k)) > NOISE) {
                updates.add(k, solved.get(k));
            }
        }
        updates.endColumn();
        updatedColumns.add(column);
        updatePivots.add(solved.get(column));
    }

    private void completeWithUnitColumns() {
        Arrays.fill(stepOfRow, -1);
        Arrays.fill(stepOfColumn, -1);
        int row = 0;
        int column = 0;
        for (int step = 0; step < size; step++) {
            if (step >= rank) {
                while (stepOfRow[row] >= 0) {
                    row++;
                }
                while (stepOfColumn[column] >= 0) {
                    column++;
                }
                factors.endStep(row, column, 1);
            }
            stepOfRow[factors.pivotRows[step]] = step;
            stepOfColumn[factors.pivotColumns[step]] = step;
        }
    }
}

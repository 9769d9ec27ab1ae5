package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/**
 * A sparse LU factorization of a square matrix B, for solves with dense vectors. */
public final class SparseLu {

    // The usual compromise of threshold pivoting between sparsity and growth.
    private static final double PIVOT_THRESHOLD = 0.1;

    private final int size;
    private final Workers workers;
    private final LuFactors factors;
    private final MarkowitzElimination elimination;
    private final ElementaryFactors triangles;
    private final int[] stepOfRow;
    private final int[] stepOfColumn;
    private final double[] dense;

    private int rank;

    public SparseLu(int size, Workers workers) {
        this.size = size;
        this.workers = workers;
        factors = new LuFactors(size);
        elimination = new MarkowitzElimination(factors, size, PIVOT_THRESHOLD, MarkowitzElimination.DEPENDENT);
        triangles = new ElementaryFactors(size);
        stepOfRow = new int[size];
        stepOfColumn = new int[size];
        dense = new double[size];
    }

    /**
     * Picks independent rows of a tall matrix by elimination, preferring large entries and little fill.
     *
     * @param threshold a pivot is at least this share of the largest entry in its column
     * @return for each column its pivot row, or -1 if it depends on other columns
     * @throws ExcessiveFillException if it would take more than {@code workLimit}
     */
    public static int[] pivotRows(SparseColumns tall, int height, double threshold, double workLimit, Workers workers) {
        return pivotRows(tall, height, threshold, MarkowitzElimination.DEPENDENT, workLimit, workers);
    }

    /** Does the same, and takes a column for dependent once it has shrunk to the given share of its size. */
    public static int[] pivotRows(
            SparseColumns tall, int height, double threshold, double dependent, double workLimit, Workers workers) {
        LuFactors factors = new LuFactors(tall.count());
        new MarkowitzElimination(factors, height, threshold, dependent).run(tall, workLimit, workers);
        int[] rows = Vectors.filledInts(tall.count(), -1);
        for (int step = 0; step < factors.steps(); step++) {
            rows[factors.pivotColumns[step]] = factors.pivotRows[step];
        }
        return rows;
    }

    /**
     * Factors a matrix. Columns that depend on the others are replaced by unit columns, so the factor is always
     * regular.
     *
     * @return the rank found
     */
    public int factor(SparseColumns matrix) {
        elimination.run(matrix, Double.POSITIVE_INFINITY, workers);
        rank = factors.steps();
        completeWithUnitColumns();
        factors.lower.renumber(stepOfRow);
        factors.upperRows.renumber(stepOfColumn);
        triangles.load(factors, rank);

        return rank;
    }

    /** Returns the entries that a dense solve reads. */
    public double entries() {
        return triangles.entries();
    }

    /** Returns the entries that the last factorization read or wrote. */
    public double factorWork() {
        return factors.work;
    }

    /** Sets x to the solution of Bx = b. They may be the same array. */
    public void solve(double[] b, double[] x) {
        Vectors.copy(b, dense);
        triangles.solve(dense);
        for (int step = 0; step < size; step++) {
            x[factors.pivotColumns[step]] = dense[factors.pivotRows[step]] / factors.pivots[step];
        }
    }

    /** Sets x to the solution of B'x = b. They may be the same array. */
    public void solveTransposed(double[] b, double[] x) {
        Vectors.copy(b, dense);
        for (int step = 0; step < size; step++) {
            x[factors.pivotRows[step]] = dense[factors.pivotColumns[step]] / factors.pivots[step];
        }
        triangles.solveTransposed(x);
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

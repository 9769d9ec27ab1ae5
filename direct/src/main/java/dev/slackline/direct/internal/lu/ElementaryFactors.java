package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/**
 * Solves with dense vectors, for a matrix B = L U D Q whose L and U are permuted triangles with unit diagonals, D holds the
 * pivots, and Q takes each column to its pivot row.
 *
 * <p>Vectors keep the numbering of the rows throughout. The corner that was eliminated densely stays dense.
 */
public final class ElementaryFactors {
    /** A dense entry takes this share of the time of a sparse one. */
    private static final double DENSE_COST = 0.25;

    private static final Loops LOOPS = Loops.FASTEST;

    private final int[] rowOfColumn;
    private final double[] pivotOfRow;

    private final ElementarySteps lower = new ElementarySteps();
    private final ElementarySteps upper = new ElementarySteps();
    private final ElementarySteps lowerTransposed = new ElementarySteps();
    private final ElementarySteps upperTransposed = new ElementarySteps();
    private final SparseColumns lines = new SparseColumns();
    private final SparseColumns crossLines = new SparseColumns();

    private int[] cornerRows = {};
    /** By columns, with L below the diagonal and U above. */
    private double[] corner = {};

    private double[] gathered = {};

    public ElementaryFactors(int size) {
        rowOfColumn = new int[size];
        pivotOfRow = new double[size];
    }

    public int rowOf(int column) {
        return rowOfColumn[column];
    }

    public double pivotIn(int row) {
        return pivotOfRow[row];
    }

    /** Returns the work of a solve, in sparse entries. */
    public double entries() {
        return rowOfColumn.length + lower.count() + upper.count() + DENSE_COST * cornerRows.length * cornerRows.length;
    }

    /** Overwrites b with the solution of LUx = b. */
    public void solve(double[] b) {
        lower.run(b);
        int order = gather(b);
        for (int j = 0; j < order; j++) {
            LOOPS.addScaled(-gathered[j], corner, j * order + j + 1, gathered, j + 1, order - j - 1);
        }
        for (int j = order - 1; j >= 0; j--) {
            LOOPS.addScaled(-gathered[j], corner, j * order, gathered, 0, j);
        }
        scatter(b);
        upper.run(b);
    }

    /** Overwrites b with the solution of U'L'x = b. */
    public void solveTransposed(double[] b) {
        upperTransposed.run(b);
        int order = gather(b);
        for (int j = 0; j < order; j++) {
            gathered[j] -= LOOPS.dot(corner, j * order, gathered, 0, j);
        }
        for (int j = order - 1; j >= 0; j--) {
            gathered[j] -= LOOPS.dot(corner, j * order + j + 1, gathered, j + 1, order - j - 1);
        }
        scatter(b);
        lowerTransposed.run(b);
    }

    /** Takes in factors whose indices are steps. Columns from {@code rank} on are unit columns. */
    void load(LuFactors factors, int rank) {
        int size = rowOfColumn.length;
        for (int step = 0; step < size; step++) {
            rowOfColumn[factors.pivotColumns[step]] = factors.pivotRows[step];
            pivotOfRow[factors.pivotRows[step]] = factors.pivots[step];
        }
        int firstDense = Math.min(factors.firstDenseStep, rank);
        int cornerStart = rank - firstDense > size - rank ? firstDense : size;
        clearCorner(Arrays.copyOfRange(factors.pivotRows, cornerStart, size));
        splitLower(factors, cornerStart);
        loadLines(lower, lowerTransposed, factors.pivotRows);
        splitUpper(factors, cornerStart, rank);
        loadLines(upperTransposed, upper, factors.pivotRows);
    }

    private void clearCorner(int[] rows) {
        cornerRows = rows;
        gathered = new double[rows.length];
        int cells = IntList.arrayLength((long) rows.length * rows.length);
        corner = corner.length < cells ? new double[cells] : corner;
        Arrays.fill(corner, 0, cells, 0);
    }

    private void splitLower(LuFactors factors, int cornerStart) {
        lines.clear();
        for (int column = 0; column < rowOfColumn.length; column++) {
            for (int k = factors.lower.start(column); k < factors.lower.end(column); k++) {
                if (column < cornerStart) {
                    lines.add(factors.lower.index(k), factors.lower.value(k));
                } else {
                    setInCorner(factors.lower.index(k) - cornerStart, column - cornerStart, factors.lower.value(k));
                }
            }
            lines.endColumn();
        }
    }

    private void splitUpper(LuFactors factors, int cornerStart, int rank) {
        lines.clear();
        for (int row = 0; row < rowOfColumn.length; row++) {
            for (int k = factors.upperRows.start(row); k < factors.upperRows.end(row); k++) {
                int column = factors.upperRows.index(k);
                double value = factors.upperRows.value(k) / factors.pivots[column];
                if (column < rank && row < cornerStart) {
                    lines.add(column, value);
                } else if (column < rank) {
                    setInCorner(row - cornerStart, column - cornerStart, value);
                }
            }
            lines.endColumn();
        }
    }

    private void setInCorner(int row, int column, double value) {
        corner[column * cornerRows.length + row] = value;
    }

    private void loadLines(ElementarySteps forwards, ElementarySteps backwards, int[] rows) {
        forwards.load(lines, true, rows);
        crossLines.setToTransposeOf(lines, rows.length);
        backwards.load(crossLines, false, rows);
    }

    private int gather(double[] b) {
        for (int i = 0; i < gathered.length; i++) {
            gathered[i] = b[cornerRows[i]];
        }
        return gathered.length;
    }

    private void scatter(double[] b) {
        for (int i = 0; i < gathered.length; i++) {
            b[cornerRows[i]] = gathered[i];
        }
    }
}

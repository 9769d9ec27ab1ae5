package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The LU factorization of a simplex basis B, with the update of Forrest and Tomlin, "Updated triangular factors of the
 * basis to maintain sparsity in the product form simplex method". Solves with B and with B' both take time in proportion
 * to the entries that they touch.
 *
 * <p>Rows and columns are numbered by <em>slot</em>, which at first is the step of the elimination. An update retires the
 * leaving column's slot and opens one at the end. That gets the <em>spike</em> as its column of U, and as its row of L
 * the multipliers that clear the retired row of U. So both factors stay triangular in the order of the slots. Entries
 * of retired slots stay where they are, and what they add up to is ignored.
 */
public final class ForrestTomlinLu {
    /** Elements of a solve below this are cancellation noise, if the right-hand side has a size of about 1. */
    public static final double NOISE = 1e-14;

    private static final int RETIRED = -1;
    private static final int FEWEST_UPDATES = 60;
    private static final int MOST_UPDATES = 5000;

    // What a factorization costs for each row and entry of B, and for each unit of work in its nucleus.
    private static final double LOADING_WORK = 20;
    private static final double NUCLEUS_WORK = 6;

    private final int size;
    private final Workers workers;
    private final LuFactors factors;
    private final SingletonElimination elimination;
    private final SparseColumns transposed = new SparseColumns();
    private final GrowingLines lowerColumns;
    private final GrowingLines lowerRows;
    private final GrowingLines upperColumns;
    private final GrowingLines upperRows;
    private final double[] pivots;
    private final int[] slotOfRow;
    private final int[] slotOfColumn;
    private final int[] columnOfSlot;
    private final SparseVector work;

    /** L^-1 a, for the last a that was solved for. */
    private final IndexedVector spike;

    /** The row of U^-1 for {@link #leavingColumn}. */
    private final IndexedVector inverseRow;

    private int leavingColumn;
    private int slots;
    private double factorWork;
    private long solveWork;
    private double earlierWork;

    public ForrestTomlinLu(int size, Workers workers) {
        this.size = size;
        this.workers = workers;
        int capacity = size + Math.min(MOST_UPDATES, size + FEWEST_UPDATES);
        factors = new LuFactors(size);
        elimination = new SingletonElimination(factors);
        lowerColumns = new GrowingLines(capacity);
        lowerRows = new GrowingLines(capacity);
        upperColumns = new GrowingLines(capacity);
        upperRows = new GrowingLines(capacity);
        pivots = new double[capacity];
        slotOfRow = new int[size];
        slotOfColumn = new int[size];
        columnOfSlot = new int[capacity];
        work = new SparseVector(capacity);
        spike = new IndexedVector(capacity);
        inverseRow = new IndexedVector(capacity);
    }

    /**
     * Factors the basis of some columns with no stored zeros. A member that proves dependent gives way to a unit column.
     *
     * @param firstUnit the column that is a multiple of the first unit vector; those of the other rows follow it
     */
    public void factorRegular(int[] members, int firstUnit, Function<int[], SparseColumns> columnsOf) {
        while (!factor(columnsOf.apply(members))) {
            int[] rows = substituteRows();
            Arrays.setAll(members, position -> rows[position] < 0 ? members[position] : firstUnit + rows[position]);
        }
    }

    /** Factors a matrix with no stored zeros. Returns false if it is singular; there is then nothing to solve with. */
    public boolean factor(SparseColumns matrix) {
        elimination.run(matrix, workers);
        Arrays.fill(slotOfRow, RETIRED);
        Arrays.fill(slotOfColumn, RETIRED);
        slots = factors.steps();
        for (int slot = 0; slot < slots; slot++) {
            slotOfRow[factors.pivotRows[slot]] = slot;
            slotOfColumn[factors.pivotColumns[slot]] = slot;
            columnOfSlot[slot] = factors.pivotColumns[slot];
            pivots[slot] = factors.pivots[slot];
        }
        if (slots < size) {
            return false;
        }
        load(factors.lower, slotOfRow, lowerColumns, lowerRows);
        load(factors.upperRows, slotOfColumn, upperRows, upperColumns);
        leavingColumn = RETIRED;
        earlierWork = work();
        factorWork = LOADING_WORK * (size + matrix.entries()) + NUCLEUS_WORK * factors.work;
        solveWork = 0;
        return true;
    }

    /** After a singular matrix, returns for each column the row of a unit column to replace it, or -1 if it may stay. */
    public int[] substituteRows() {
        int[] rows = Vectors.filledInts(size, -1);
        int row = 0;
        for (int column = 0; column < size; column++) {
            if (slotOfColumn[column] == RETIRED) {
                while (slotOfRow[row] != RETIRED) {
                    row++;
                }
                rows[column] = row++;
            }
        }
        return rows;
    }

    /** Hands on the factors as the last factorization left them, for solves with dense vectors. */
    public void copyTo(ElementaryFactors dense) {
        dense.load(factors, size);
    }

    /** Returns the work of all factorizations and solves so far. */
    public double work() {
        return earlierWork + factorWork + solveWork;
    }

    /** Returns the entries of the last factorization. */
    public long entries() {
        return (long) size + factors.lower.entries() + factors.upperRows.entries();
    }

    public int updates() {
        return slots - size;
    }

    /** Tells whether there is no room for another update, or the solves have by now cost as much as a factorization. */
    public boolean isWorthRefactoring() {
        return slots == pivots.length || (updates() >= FEWEST_UPDATES && solveWork > factorWork);
    }

    /** Overwrites b with the solution of Bx = b, without the elements up to {@code noise}. It also finds b's spike. */
    public void solve(IndexedVector b, double noise) {
        solveLower(b, noise);
        for (int slot = work.previous(slots); slot >= 0; slot = work.previous(slot)) {
            double value = work.take(slot);
            if (Math.abs(value) > noise && columnOfSlot[slot] != RETIRED) {
                solveWork += 4 + upperColumns.subtract(slot, value / pivots[slot], work);
                b.add(columnOfSlot[slot], value / pivots[slot]);
            }
        }
    }

    /** Finds only the spike of a column, which is all that an update needs. It clears the argument. */
    public void findSpike(IndexedVector column) {
        solveLower(column, NOISE);
        for (int k = 0; k < spike.size(); k++) {
            work.take(spike.index(k));
        }
    }

    /** Overwrites b with the solution of B'x = b, without the elements up to {@code noise}. */
    public void solveTransposed(IndexedVector b, double noise) {
        int first = slots;
        for (int k = 0; k < b.size(); k++) {
            work.set(slotOfColumn[b.index(k)], b.get(b.index(k)));
            first = Math.min(first, slotOfColumn[b.index(k)]);
        }
        b.clear();
        leavingColumn = RETIRED;
        solveUpperTransposed(first, noise);
        solveLowerTransposed(b, noise);
    }

    /** Finds a row of B^-1. */
    public void rowOfInverse(int column, IndexedVector row) {
        row.clear();
        findInverseRow(column);
        solveLowerTransposed(row, NOISE);
    }

    /** Returns the pivot for putting the column of the last spike in place of another, as an update would compute it. */
    public double pivotFor(int column) {
        if (leavingColumn != column) {
            findInverseRow(column);
            for (int k = 0; k < inverseRow.size(); k++) {
                work.take(inverseRow.index(k));
            }
        }
        double pivot = 0;
        for (int k = 0; k < inverseRow.size(); k++) {
            pivot += inverseRow.get(inverseRow.index(k)) * spike.get(inverseRow.index(k));
        }
        return pivot;
    }

    /** Makes the replacement whose pivot was last asked for. */
    public void replace(double pivot) {
        int old = slotOfColumn[leavingColumn];
        int slot = slots++;
        for (int k = 0; k < inverseRow.size(); k++) {
            int earlier = inverseRow.index(k);
            double multiplier = -inverseRow.get(earlier) * pivots[old];
            lowerRows.add(slot, earlier, multiplier);
            lowerColumns.add(earlier, slot, multiplier);
        }
        for (int k = 0; k < spike.size(); k++) {
            int earlier = spike.index(k);
            if (earlier != old) {
                upperColumns.add(slot, earlier, spike.get(earlier));
                upperRows.add(earlier, slot, spike.get(earlier));
            }
        }
        pivots[slot] = pivot * pivots[old];
        columnOfSlot[old] = RETIRED;
        columnOfSlot[slot] = leavingColumn;
        slotOfColumn[leavingColumn] = slot;
        leavingColumn = RETIRED;
    }

    private void load(SparseColumns triangle, int[] slotOfIndex, GrowingLines lines, GrowingLines crossLines) {
        triangle.renumber(slotOfIndex);
        int firstDense = Math.min(factors.firstDenseStep, size);
        lines.load(triangle, firstDense, true);
        transposed.setToTransposeOf(triangle, size);
        crossLines.load(transposed, firstDense, false);
    }

    private void solveLower(IndexedVector b, double noise) {
        int first = slots;
        for (int k = 0; k < b.size(); k++) {
            work.set(slotOfRow[b.index(k)], b.get(b.index(k)));
            first = Math.min(first, slotOfRow[b.index(k)]);
        }
        b.clear();
        spike.clear();
        for (int slot = work.next(first); slot >= 0; slot = work.next(slot + 1)) {
            double value = work.get(slot);
            boolean counts = Math.abs(value) > noise;
            solveWork += counts ? 4 + lowerColumns.subtract(slot, value, work) : 1;
            if (counts && columnOfSlot[slot] != RETIRED) {
                spike.add(slot, value);
            } else {
                work.take(slot);
            }
        }
    }

    private void findInverseRow(int column) {
        work.set(slotOfColumn[column], 1);
        solveUpperTransposed(slotOfColumn[column], NOISE);
        leavingColumn = column;
    }

    private void solveUpperTransposed(int first, double noise) {
        inverseRow.clear();
        for (int slot = work.next(first); slot >= 0; slot = work.next(slot + 1)) {
            double value = work.take(slot);
            if (Math.abs(value) > noise && columnOfSlot[slot] != RETIRED) {
                work.set(slot, value / pivots[slot]);
                inverseRow.add(slot, value / pivots[slot]);
                solveWork += 4 + upperRows.subtract(slot, value / pivots[slot], work);
            }
        }
    }

    private void solveLowerTransposed(IndexedVector x, double noise) {
        for (int slot = work.previous(slots); slot >= 0; slot = work.previous(slot)) {
            double value = work.take(slot);
            if (Math.abs(value) > noise) {
                solveWork += 4 + lowerRows.subtract(slot, value, work);
                if (slot < size) {
                    x.add(factors.pivotRows[slot], value);
                }
            }
        }
    }
}

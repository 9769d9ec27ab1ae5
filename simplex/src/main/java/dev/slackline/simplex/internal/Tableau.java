package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.ForrestTomlinLu;
import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/** A factored basis B of a {@link ScaledLp}, which gives rows and columns of B^-1 [A -I]. */
final class Tableau {
    static final int NONE = -1;

    /** Two computations of a pivot that differ by this share show that the updates have lost too many digits. */
    private static final double PIVOT_AGREEMENT = 1e-7;

    // The work of a step: in itself, and for each entry of its row and column, in the tests and updates that read them.
    private static final double STEP_WORK = 500;
    private static final double ENTRY_WORK = 5;

    /** The same for an entry in a further pass of a ratio test. */
    private static final double PASS_WORK = 2;
    /** Fresh factors are followed by fresh values, which cost this much for each entry of A. */
    private static final double RECOMPUTATION_WORK = 4;

    final ScaledLp lp;
    final ForrestTomlinLu lu;

    /** The basic variable at each position. */
    final int[] basics;

    /** The last column, by position. */
    final IndexedVector column;

    /** The last row, for the variables that may enter; and the row of B^-1 that gave it. */
    final IndexedVector row;

    final IndexedVector inverseRow;

    /** The products of all rows of B^-1 with that one. */
    final IndexedVector overlaps;

    private final Workers workers;
    private final int[] positions;
    private final boolean[] mayEnter;
    private final SparseColumns matrix = new SparseColumns();
    private double checkedPivot;
    private double work;
    private boolean inaccurate;
    private boolean isFactored;

    Tableau(ScaledLp lp, Workers workers) {
        this(lp, new ForrestTomlinLu(lp.m, workers), workers);
    }

    /** Takes over the basis of a program that had the same matrix, but perhaps fewer columns. */
    Tableau(ScaledLp lp, Tableau earlier) {
        this(lp, earlier.lu, earlier.workers);
        int added = lp.n - earlier.lp.n;
        for (int position = 0; position < lp.m; position++) {
            int basic = earlier.basics[position];
            place(position, basic < earlier.lp.n ? basic : basic + added);
        }
        inaccurate = earlier.inaccurate;
        isFactored = earlier.isFactored;
    }

    private Tableau(ScaledLp lp, ForrestTomlinLu lu, Workers workers) {
        this.lp = lp;
        this.workers = workers;
        this.lu = lu;
        basics = new int[lp.m];
        positions = new int[lp.variables];
        mayEnter = new boolean[lp.variables];
        column = new IndexedVector(lp.m);
        row = new IndexedVector(lp.variables);
        inverseRow = new IndexedVector(lp.m);
        overlaps = new IndexedVector(lp.m);
        releaseAll();
    }

    /** Takes m distinct variables as the basis. */
    void seat(int[] variables) {
        if (isFactored && Arrays.stream(variables).allMatch(this::isBasic)) {
            return;
        }
        releaseAll();
        for (int position = 0; position < lp.m; position++) {
            place(position, variables[position]);
        }
        refactor();
    }

    int positionOf(int variable) {
        return positions[variable];
    }

    boolean isBasic(int variable) {
        return positions[variable] != NONE;
    }

    /** Tells whether a variable is neither basic nor fixed. */
    boolean mayEnter(int variable) {
        return mayEnter[variable];
    }

    void findColumn(int variable) {
        column.clear();
        column.addRow(lp.columns, variable, 1);
        lu.solve(column, ForrestTomlinLu.NOISE);
    }

    /** Prepares for a variable to enter, where its column itself is not needed. */
    void findSpike(int variable) {
        column.clear();
        column.addRow(lp.columns, variable, 1);
        lu.findSpike(column);
    }

    void findRow(int position) {
        lu.rowOfInverse(position, inverseRow);
        row.clear();
        CsrMatrix rows = lp.rows;
        for (int entry = 0; entry < inverseRow.size(); entry++) {
            int i = inverseRow.index(entry);
            double multiplier = inverseRow.get(i);
            work += rows.rowLength(i);
            for (int k = rows.rowStart(i), end = rows.rowEnd(i); k < end; k++) {
                if (mayEnter[rows.column(k)]) {
                    row.add(rows.column(k), multiplier * rows.value(k));
                }
            }
        }
        work += STEP_WORK + ENTRY_WORK * row.size();
    }

    /** It spoils the spike, so it comes before {@link #findColumn}. */
    void findOverlaps() {
        overlaps.clear();
        for (int k = 0; k < inverseRow.size(); k++) {
            overlaps.add(inverseRow.index(k), inverseRow.get(inverseRow.index(k)));
        }
        lu.solve(overlaps, ForrestTomlinLu.NOISE);
    }

    void countPass(int entries) {
        work += PASS_WORK * entries;
    }

    /** Returns the entries that all steps so far have read, which is a measure of their time. */
    double work() {
        return work + lu.work();
    }

    /**
     * Tells whether the variable of the last column or spike can enter at a position with the given pivot. If not, the
     * factors are stale, and the step must be chosen again.
     */
    boolean confirms(int position, double pivot) {
        double own = lu.pivotFor(position);
        inaccurate = !(Math.abs(own - pivot) <= PIVOT_AGREEMENT * Math.abs(pivot));
        checkedPivot = inaccurate ? pivot : own;
        return !inaccurate || lu.updates() == 0;
    }

    /** Makes the exchange that was last confirmed. */
    void exchange(int position, int entering) {
        lu.replace(checkedPivot);
        work += ENTRY_WORK * column.size();
        release(basics[position]);
        place(position, entering);
    }

    /** Factors afresh if that is due, and tells whether it did. Every step begins here, so it also polls for a stop. */
    boolean refactorIfStale() {
        workers.checkStop();
        if (!inaccurate && !lu.isWorthRefactoring()) {
            return false;
        }
        refactor();
        return true;
    }

    /** Columns that prove dependent give way to logicals. */
    void refactor() {
        inaccurate = false;
        isFactored = false;
        Arrays.stream(basics).forEach(this::release);
        try {
            lu.factorRegular(basics, lp.n, this::columnsOf);
        } finally {
            for (int position = 0; position < lp.m; position++) {
                place(position, basics[position]);
            }
        }
        isFactored = true;
        work += RECOMPUTATION_WORK * lp.rows.nonzeros();
    }

    private SparseColumns columnsOf(int[] variables) {
        matrix.clear();
        for (int variable : variables) {
            matrix.addRowOf(lp.columns, variable);
            matrix.endColumn();
        }
        return matrix;
    }

    private void place(int position, int variable) {
        basics[position] = variable;
        positions[variable] = position;
        mayEnter[variable] = false;
    }

    private void releaseAll() {
        for (int j = 0; j < lp.variables; j++) {
            release(j);
        }
    }

    private void release(int variable) {
        positions[variable] = NONE;
        mayEnter[variable] = !lp.isFixed(variable);
    }
}

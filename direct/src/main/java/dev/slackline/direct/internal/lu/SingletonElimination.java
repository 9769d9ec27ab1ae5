package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/**
 * Eliminates a matrix that is mostly a permuted triangle, as a simplex basis is. Singleton columns and rows need no search
 * and cause no fill. Only the <em>nucleus</em> that they leave goes to {@link MarkowitzElimination}.
 */
final class SingletonElimination {
    // The usual compromise of threshold pivoting between sparsity and growth.
    private static final double PIVOT_THRESHOLD = 0.1;

    /** The count of a line that has been eliminated. */
    private static final int DONE = -1;

    private final LuFactors factors;
    private final SparseColumns rows = new SparseColumns();
    private final int[] rowCounts;
    private final int[] columnCounts;
    private final IntList singletons = new IntList();

    SingletonElimination(LuFactors factors) {
        this.factors = factors;
        rowCounts = new int[factors.pivots.length];
        columnCounts = new int[factors.pivots.length];
    }

    /** Takes as many steps as the matrix has rank. It must have no stored zeros. */
    void run(SparseColumns columns, Workers workers) {
        factors.clear();
        rows.setToTransposeOf(columns, rowCounts.length);
        Arrays.setAll(rowCounts, i -> rows.end(i) - rows.start(i));
        Arrays.setAll(columnCounts, j -> columns.end(j) - columns.start(j));
        peel(columns, columnCounts, rows, rowCounts, true);
        peel(rows, rowCounts, columns, columnCounts, false);
        if (factors.steps() < rowCounts.length) {
            eliminateNucleus(columns, workers);
        }
    }

    /** The line that crosses a singleton column is a row of U; that which crosses a singleton row gives a column of L. */
    private void peel(SparseColumns lines, int[] counts, SparseColumns crossing, int[] crossCounts, boolean byColumns) {
        singletons.clear();
        for (int line = 0; line < counts.length; line++) {
            if (counts[line] == 1) {
                singletons.add(line);
            }
        }
        SparseColumns triangle = byColumns ? factors.upperRows : factors.lower;
        for (int next = 0; next < singletons.size(); next++) {
            int line = singletons.get(next);
            if (counts[line] != 1) {
                continue;
            }
            int entry = lines.start(line);
            while (crossCounts[lines.index(entry)] == DONE) {
                entry++;
            }
            int cross = lines.index(entry);
            double pivot = lines.value(entry);
            counts[line] = DONE;
            crossCounts[cross] = DONE;
            for (int k = crossing.start(cross); k < crossing.end(cross); k++) {
                int other = crossing.index(k);
                if (counts[other] != DONE) {
                    triangle.add(other, byColumns ? crossing.value(k) : crossing.value(k) / pivot);
                    if (--counts[other] == 1) {
                        singletons.add(other);
                    }
                }
            }
            factors.endStep(byColumns ? cross : line, byColumns ? line : cross, pivot);
        }
    }

    private void eliminateNucleus(SparseColumns columns, Workers workers) {
        int[] keptRows = remaining(rowCounts);
        int[] keptColumns = remaining(columnCounts);
        int[] local = new int[rowCounts.length];
        for (int i = 0; i < keptRows.length; i++) {
            local[keptRows[i]] = i;
        }
        SparseColumns nucleus = new SparseColumns();
        for (int j : keptColumns) {
            for (int k = columns.start(j); k < columns.end(j); k++) {
                if (rowCounts[columns.index(k)] != DONE) {
                    nucleus.add(local[columns.index(k)], columns.value(k));
                }
            }
            nucleus.endColumn();
        }
        LuFactors inner = new LuFactors(keptColumns.length);
        new MarkowitzElimination(inner, keptRows.length, PIVOT_THRESHOLD, MarkowitzElimination.DEPENDENT)
                .run(nucleus, Double.POSITIVE_INFINITY, workers);
        factors.firstDenseStep = factors.steps() + Math.min(inner.firstDenseStep, inner.steps());
        for (int step = 0; step < inner.steps(); step++) {
            copy(inner.lower, step, keptRows, factors.lower);
            copy(inner.upperRows, step, keptColumns, factors.upperRows);
            factors.endStep(keptRows[inner.pivotRows[step]], keptColumns[inner.pivotColumns[step]], inner.pivots[step]);
        }
        factors.work = inner.work;
    }

    private static int[] remaining(int[] counts) {
        IntList lines = new IntList();
        for (int line = 0; line < counts.length; line++) {
            if (counts[line] != DONE) {
                lines.add(line);
            }
        }
        return lines.toArray();
    }

    private static void copy(SparseColumns from, int step, int[] numbers, SparseColumns to) {
        for (int k = from.start(step); k < from.end(step); k++) {
            if (from.value(k) != 0) {
                to.add(numbers[from.index(k)], from.value(k));
            }
        }
    }
}

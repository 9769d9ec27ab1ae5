package dev.slackline.problems.internal.presolve;

import dev.slackline.direct.internal.lu.ExcessiveFillException;
import dev.slackline.direct.internal.lu.SparseLu;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Drops equations that are combinations of others, right-hand side included. Their duals are 0. An equation with a
 * column to itself is independent, so only those that remain when such are peeled off need an elimination.
 */
final class DependentEquations implements Reduction {
    /** The interior method copes with dependent rows, so the search may cost only this much for each nonzero of A. */
    private static final double WORK_PER_NONZERO = 100;

    // Beyond a trifling number of entries and this share of A's, a few dependent rows gain less than the search costs.
    private static final int TRIFLING_ENTRIES = 60_000;
    private static final double LARGEST_SHARE = 0.25;

    private static final double PIVOT_THRESHOLD = 0.1;

    private final Workers workers;

    DependentEquations(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void apply(Workspace work) {
        int[] core = withoutOwnColumns(work);
        if (core.length == 0
                || Arrays.stream(core).mapToLong(i -> work.rowCounts[i]).sum()
                        > TRIFLING_ENTRIES + LARGEST_SHARE * work.rows.nonzeros()) {
            return;
        }
        int[] pivots;
        try {
            pivots = SparseLu.pivotRows(
                    asColumns(work, core),
                    work.cost.length + 1,
                    PIVOT_THRESHOLD,
                    WORK_PER_NONZERO * work.rows.nonzeros(),
                    workers);
        } catch (ExcessiveFillException tooDear) {
            return;
        }
        for (int k = 0; k < core.length; k++) {
            if (pivots[k] < 0) {
                work.removeRow(core[k]);
            }
        }
    }

    private static int[] withoutOwnColumns(Workspace work) {
        CsrMatrix rows = work.rows;
        boolean[] inCore = new boolean[rows.rows()];
        int[] counts = new int[rows.columns()];
        // With one equation left in a column, the sum of its equations' numbers is that one's.
        int[] rowSums = new int[rows.columns()];
        for (int i = 0; i < inCore.length; i++) {
            inCore[i] = work.rowAlive[i] && work.rowLower[i] == work.rowUpper[i];
            for (int k = rows.rowStart(i); inCore[i] && k < rows.rowEnd(i); k++) {
                counts[rows.column(k)]++;
                rowSums[rows.column(k)] += i;
            }
        }
        IntList pending = new IntList();
        IntStream.range(0, counts.length).filter(j -> counts[j] == 1).forEach(pending::add);
        while (!pending.isEmpty()) {
            int column = pending.removeLast();
            if (counts[column] == 1 && work.columnAlive[column]) {
                int row = rowSums[column];
                inCore[row] = false;
                for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
                    rowSums[rows.column(k)] -= row;
                    if (--counts[rows.column(k)] == 1) {
                        pending.add(rows.column(k));
                    }
                }
            }
        }
        return IntStream.range(0, inCore.length).filter(i -> inCore[i]).toArray();
    }

    /** Each equation becomes a column that ends in its right-hand side. Units are scaled away first. */
    private static SparseColumns asColumns(Workspace work, int[] core) {
        int n = work.cost.length;
        RowBuilder builder = new RowBuilder(n + 1, 0);
        for (int row : core) {
            for (int k = work.rows.rowStart(row); k < work.rows.rowEnd(row); k++) {
                if (work.columnAlive[work.rows.column(k)]) {
                    builder.add(work.rows.column(k), work.rows.value(k));
                }
            }
            builder.add(n, work.rowLower[row]);
            builder.endRow();
        }
        CsrMatrix equations = builder.build();
        Equilibration factors = Equilibration.of(equations);
        CsrMatrix scaled = equations.scaled(factors.rowFactors(), factors.columnFactors());
        SparseColumns columns = new SparseColumns();
        for (int k = 0; k < core.length; k++) {
            columns.addRowOf(scaled, k);
            columns.endColumn();
        }
        return columns;
    }
}

package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** A system matrix multiplied out: the pattern once, the values at each refresh. Every row has its diagonal entry. */
public final class Assembly {
    /** Which entries to form. */
    public enum Part {
        LOWER,
        FULL
    }

    private static final int ROWS_PER_STOP_CHECK = 512;

    /** A refresh with fewer multiply-adds stays on one thread. */
    private static final double LEAST_SHARED_WORK = 2e5;

    private final MatrixTerms matrix;
    private final boolean lower;
    private final SparsePattern pattern;
    private final double[] values;
    private final int[] diagonalEntries;
    private final double[][] sums;
    private final AtomicInteger nextBlock = new AtomicInteger();
    private final IntConsumer refreshBlocks = this::refreshBlocks;
    private final double work;

    public Assembly(MatrixTerms matrix, Part part) {
        this.matrix = matrix;
        lower = part == Part.LOWER;
        diagonalEntries = new int[matrix.rows()];
        ProductPattern found = new ProductPattern(matrix, lower);
        pattern = found.pattern();
        work = found.work();
        for (int i = 0; i < diagonalEntries.length; i++) {
            diagonalEntries[i] = pattern.end(i) - 1;
            while (pattern.index(diagonalEntries[i]) != i) {
                diagonalEntries[i]--;
            }
        }
        values = new double[pattern.entries()];
        sums = new double[work < LEAST_SHARED_WORK ? 1 : matrix.workers().threads()][matrix.rows()];
    }

    /** Returns the pattern, with increasing columns in each row. */
    public SparsePattern pattern() {
        return pattern;
    }

    /** Returns the values themselves, not a copy. */
    public double[] values() {
        return values;
    }

    public int diagonalEntry(int row) {
        return diagonalEntries[row];
    }

    /** Returns the multiply-adds of a refresh. */
    public double work() {
        return work;
    }

    public void refresh() {
        nextBlock.set(0);
        matrix.workers().runTasks(sums.length, refreshBlocks);
    }

    /** Returns a copy of the current matrix. */
    public CsrMatrix toMatrix() {
        RowBuilder builder = new RowBuilder(pattern.rows(), values.length);
        for (int i = 0; i < pattern.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                builder.add(pattern.index(k), values[k]);
            }
            builder.endRow();
        }
        return builder.build();
    }

    private void refreshBlocks(int thread) {
        int n = matrix.rows();
        int rowsPerBlock = Math.min(ROWS_PER_STOP_CHECK, n / (16 * sums.length) + 1);
        for (long from = claim(rowsPerBlock); from < n; from = claim(rowsPerBlock)) {
            matrix.workers().checkStop();
            for (int i = (int) from; i < Math.min(n, from + rowsPerBlock); i++) {
                refreshRow(i, sums[thread]);
            }
        }
    }

    private long claim(int rowsPerBlock) {
        return (long) nextBlock.getAndIncrement() * rowsPerBlock;
    }

    private void refreshRow(int row, double[] sum) {
        CsrMatrix a = matrix.a().get();
        CsrMatrix columns = matrix.aTransposed().get();
        int last = lower ? row : Integer.MAX_VALUE;
        sum[row] = matrix.shifts().applyAsDouble(row);
        accumulate(matrix.h().get(), row, 1, last, sum);
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            accumulate(columns, a.column(k), a.value(k) * matrix.weights().applyAsDouble(a.column(k)), last, sum);
        }
        for (int k = pattern.start(row); k < pattern.end(row); k++) {
            values[k] = sum[pattern.index(k)];
            sum[pattern.index(k)] = 0;
        }
    }

    private static void accumulate(CsrMatrix source, int sourceRow, double factor, int last, double[] sum) {
        int end = source.rowEnd(sourceRow);
        for (int k = source.rowStart(sourceRow); k < end && source.column(k) <= last; k++) {
            sum[source.column(k)] += factor * source.value(k);
        }
    }
}

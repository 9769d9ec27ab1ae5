package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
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
    private double work;

    public Assembly(MatrixTerms matrix, Part part) {
        this.matrix = matrix;
        lower = part == Part.LOWER;
        diagonalEntries = new int[matrix.rows()];
        pattern = findPattern();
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

    private SparsePattern findPattern() {
        int n = matrix.rows();
        CsrMatrix a = matrix.a().get();
        int[] starts = new int[n + 1];
        int[] seenIn = Vectors.filledInts(n, -1);
        IntList found = new IntList();
        for (int i = 0; i < n; i++) {
            if (i % ROWS_PER_STOP_CHECK == 0) {
                matrix.workers().checkStop();
            }
            seenIn[i] = i;
            found.add(i);
            collect(matrix.h().get(), i, i, seenIn, found);
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                collect(matrix.aTransposed().get(), a.column(k), i, seenIn, found);
            }
            found.sort(starts[i], found.size());
            starts[i + 1] = found.size();
            diagonalEntries[i] = found.size() - 1;
            while (found.get(diagonalEntries[i]) != i) {
                diagonalEntries[i]--;
            }
        }
        work += found.size();
        return new SparsePattern(starts, found.toArray());
    }

    private void collect(CsrMatrix source, int sourceRow, int row, int[] seenIn, IntList found) {
        int last = lower ? row : Integer.MAX_VALUE;
        int k = source.rowStart(sourceRow);
        for (; k < source.rowEnd(sourceRow) && source.column(k) <= last; k++) {
            if (seenIn[source.column(k)] != row) {
                seenIn[source.column(k)] = row;
                found.add(source.column(k));
            }
        }
        work += 2 + k - source.rowStart(sourceRow);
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

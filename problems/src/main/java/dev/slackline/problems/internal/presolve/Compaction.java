package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.RowSlices;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Copies what is alive in a workspace into a program of its own. */
final class Compaction {
    /** A sum of merged entries below this share of its terms is an exact cancellation. */
    static final double CANCELLED = 1e-13;

    private final Workspace work;
    private final int[] newIndex;
    private final double[] sums;
    private final double[] terms;
    private final IntList touched = new IntList();

    private Compaction(Workspace work, int[] newIndex, int columns) {
        this.work = work;
        this.newIndex = newIndex;
        sums = new double[columns];
        terms = new double[columns];
    }

    /** Takes A from the given matrix, which has the shape of the workspace's. */
    static Program of(Workspace work, CsrMatrix rows) {
        int[] newIndex = new int[work.columnAlive.length];
        int n = 0;
        for (int j = 0; j < newIndex.length; j++) {
            newIndex[j] = work.columnAlive[j] ? n++ : -1;
        }
        Program.Builder builder = Program.minimize(alive(work.cost, work.columnAlive))
                .constant(work.constant)
                .bounds(alive(work.lower, work.columnAlive), alive(work.upper, work.columnAlive))
                .subjectTo(
                        merged(work, rows, work.rowAlive, newIndex, n),
                        alive(work.rowLower, work.rowAlive),
                        alive(work.rowUpper, work.rowAlive));
        if (work.quadratic.nonzeros() > 0) {
            builder.quadratic(merged(work, work.quadratic, work.columnAlive, newIndex, n));
        }
        return builder.build();
    }

    private static CsrMatrix merged(Workspace work, CsrMatrix matrix, boolean[] rowAlive, int[] newIndex, int columns) {
        int[] kept =
                IntStream.range(0, rowAlive.length).filter(i -> rowAlive[i]).toArray();
        Supplier<RowSlices.Writer> writers = () -> {
            Compaction slice = new Compaction(work, newIndex, columns);
            return (row, out) -> slice.copyRow(matrix, kept[row], out);
        };
        int meanLength = matrix.nonzeros() / Math.max(1, matrix.rows()) + 1;
        return RowSlices.build(kept.length, columns, meanLength, writers, work.workers);
    }

    private void copyRow(CsrMatrix matrix, int row, RowBuilder out) {
        touched.clear();
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            int j = matrix.column(k);
            boolean isMerged = work.mergedInto[j] >= 0;
            int column = newIndex[isMerged ? work.mergedInto[j] : j];
            if (column >= 0) {
                double value = isMerged ? work.mergeFactors[j] * matrix.value(k) : matrix.value(k);
                touched.add(column);
                sums[column] += value;
                terms[column] += Math.abs(value);
            }
        }
        for (int k = 0; k < touched.size(); k++) {
            int column = touched.get(k);
            if (Math.abs(sums[column]) > CANCELLED * terms[column]) {
                out.add(column, sums[column]);
            }
            sums[column] = 0;
            terms[column] = 0;
        }
    }

    private static double[] alive(double[] values, boolean[] isAlive) {
        double[] kept = new double[values.length];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (isAlive[i]) {
                kept[count++] = values[i];
            }
        }
        return Arrays.copyOf(kept, count);
    }
}

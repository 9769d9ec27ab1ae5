package dev.slackline.preconditioners.internal.multigrid;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.function.Supplier;

/** Builds a matrix in slices of rows that run on separate threads. */
final class RowSlices {
    private static final int ROWS_PER_STOP_CHECK = 4096;

    /** Adds the entries of one row. Each slice has a writer of its own. */
    interface Writer {
        void write(int row, RowBuilder out);
    }

    private RowSlices() {}

    static CsrMatrix build(int rows, int columns, int entriesPerRow, Supplier<Writer> writers, Workers workers) {
        CsrMatrix[] slices = new CsrMatrix[workers.threads()];
        workers.runTasks(slices.length, s -> {
            Writer writer = writers.get();
            RowBuilder slice =
                    new RowBuilder(columns, IntList.arrayLength((long) entriesPerRow * rows / slices.length));
            for (int i = (int) ((long) s * rows / slices.length); i < (s + 1L) * rows / slices.length; i++) {
                if (i % ROWS_PER_STOP_CHECK == 0) {
                    workers.checkStop();
                }
                writer.write(i, slice);
                slice.endRow();
            }
            slices[s] = slice.build();
        });
        RowBuilder whole = new RowBuilder(
                columns, Arrays.stream(slices).mapToInt(CsrMatrix::nonzeros).sum());
        for (CsrMatrix slice : slices) {
            for (int i = 0; i < slice.rows(); i++) {
                RowSubsets.append(slice, i, whole);
                whole.endRow();
            }
        }
        return whole.build();
    }
}

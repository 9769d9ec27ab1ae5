package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;
import java.util.function.Supplier;

/** Builds a matrix in slices of rows that run on separate threads. */
public final class RowSlices {
    private static final int ROWS_PER_STOP_CHECK = 4096;
    private static final int FEWEST_SHARED_ENTRIES = 20_000;

    /** Adds the entries of one row. Each slice has a writer of its own. */
    public interface Writer {
        void write(int row, RowBuilder out);
    }

    private RowSlices() {}

    public static CsrMatrix build(int rows, int columns, int entriesPerRow, Supplier<Writer> writers, Workers workers) {
        long entries = (long) entriesPerRow * rows;
        CsrMatrix[] slices = new CsrMatrix[entries < FEWEST_SHARED_ENTRIES ? 1 : workers.threads()];
        workers.runTasks(slices.length, s -> {
            Writer writer = writers.get();
            RowBuilder slice = new RowBuilder(columns, IntList.arrayLength(entries / slices.length));
            for (int i = (int) ((long) s * rows / slices.length); i < (s + 1L) * rows / slices.length; i++) {
                if (i % ROWS_PER_STOP_CHECK == 0) {
                    workers.checkStop();
                }
                writer.write(i, slice);
                slice.endRow();
            }
            slices[s] = slice.build();
        });
        if (slices.length == 1) {
            return slices[0];
        }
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

package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/** Finds the pattern of H + AA' + I, or of its lower triangle, in slices of rows that run on separate threads. */
final class ProductPattern {
    /** With fewer entries of A and H than this for each, slices are not worth their workspaces. */
    private static final int ENTRIES_PER_SLICE = 20_000;

    /** Rows of the lower triangle grow longer, so each thread gets several slices. */
    private static final int SLICES_PER_THREAD = 4;

    /** A row with more than one in so many of the places that it spans is read off the marks faster than it is sorted. */
    private static final int SPARSEST_SCAN = 16;

    private static final int ROWS_PER_STOP_CHECK = 512;

    private final MatrixTerms matrix;
    private final boolean lower;
    private final int[] starts;
    private final Slice[] slices;

    ProductPattern(MatrixTerms matrix, boolean lower) {
        this.matrix = matrix;
        this.lower = lower;
        starts = new int[matrix.rows() + 1];
        long entries = (long) matrix.a().get().nonzeros() + matrix.h().get().nonzeros();
        int threads = matrix.workers().threads();
        slices = new Slice
                [(int) Math.min(threads == 1 ? 1 : SLICES_PER_THREAD * threads, entries / ENTRIES_PER_SLICE + 1)];
        matrix.workers().runTasks(slices.length, s -> slices[s] = new Slice(firstRow(s), firstRow(s + 1)));
        for (int i = 0; i < matrix.rows(); i++) {
            starts[i + 1] = IntList.arrayLength((long) starts[i] + starts[i + 1]);
        }
    }

    /** Returns the pattern, with increasing columns in each row. */
    SparsePattern pattern() {
        int[] indices = new int[starts[matrix.rows()]];
        for (int s = 0; s < slices.length; s++) {
            slices[s].found.copyTo(indices, starts[firstRow(s)]);
        }
        return new SparsePattern(starts, indices);
    }

    /** Returns the multiply-adds that it takes to fill the pattern with values. */
    double work() {
        return (double) Arrays.stream(slices).mapToLong(slice -> slice.visits).sum() + starts[matrix.rows()];
    }

    private int firstRow(int slice) {
        return (int) ((long) slice * matrix.rows() / slices.length);
    }

    private final class Slice {
        private final IntList found = new IntList();
        private long visits;

        Slice(int from, int to) {
            int[] seenIn = Vectors.filledInts(matrix.rows(), -1);
            for (int i = from; i < to; i++) {
                if (i % ROWS_PER_STOP_CHECK == 0) {
                    matrix.workers().checkStop();
                }
                addRow(i, seenIn);
            }
        }

        private void addRow(int row, int[] seenIn) {
            CsrMatrix a = matrix.a().get();
            CsrMatrix columns = matrix.aTransposed().get();
            int start = found.size();
            int last = lower ? row : seenIn.length - 1;
            seenIn[row] = row;
            found.add(row);
            collect(matrix.h().get(), row, row, last, seenIn);
            for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
                collect(columns, a.column(k), row, last, seenIn);
            }
            starts[row + 1] = found.size() - start;
            if (found.size() - start <= last / SPARSEST_SCAN) {
                found.sort(start, found.size());
                return;
            }
            for (int j = 0, place = start; j <= last; j++) {
                if (seenIn[j] == row) {
                    found.set(place++, j);
                }
            }
        }

        private void collect(CsrMatrix source, int sourceRow, int row, int last, int[] seenIn) {
            int k = source.rowStart(sourceRow);
            for (; k < source.rowEnd(sourceRow) && source.column(k) <= last; k++) {
                if (seenIn[source.column(k)] != row) {
                    seenIn[source.column(k)] = row;
                    found.add(source.column(k));
                }
            }
            visits += 2 + k - source.rowStart(sourceRow);
        }
    }
}

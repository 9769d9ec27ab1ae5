package dev.slackline.preconditioners.internal.multigrid;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.RowSlices;
import java.util.Arrays;
import java.util.function.Supplier;

/** The Galerkin product R A P, one row at a time and in slices that run on separate threads. */
final class TripleProduct {
    private final Accumulator fine;
    private final Accumulator coarse;

    private TripleProduct(int fineSize, int coarseSize) {
        fine = new Accumulator(fineSize);
        coarse = new Accumulator(coarseSize);
    }

    static CsrMatrix of(CsrMatrix r, CsrMatrix a, CsrMatrix p, Workers workers) {
        int n = r.rows();
        Supplier<RowSlices.Writer> writers = () -> {
            TripleProduct product = new TripleProduct(a.columns(), n);
            return (row, out) -> product.appendRow(r, row, a, p, out);
        };
        return RowSlices.build(n, n, a.nonzeros() / a.rows(), writers, workers);
    }

    private void appendRow(CsrMatrix r, int row, CsrMatrix a, CsrMatrix p, RowBuilder out) {
        for (int k = r.rowStart(row); k < r.rowEnd(row); k++) {
            fine.addRow(a, r.column(k), r.value(k));
        }
        for (int k = 0; k < fine.size; k++) {
            coarse.addRow(p, fine.indices[k], fine.values[k]);
        }
        for (int k = 0; k < coarse.size; k++) {
            out.add(coarse.indices[k], coarse.values[k]);
        }
        fine.size = 0;
        coarse.size = 0;
    }

    /** A sum of sparse rows, packed. A slot is valid only if it points back, so clearing costs nothing. */
    private static final class Accumulator {
        private final int[] slots;
        private int[] indices = new int[64];
        private double[] values = new double[64];
        private int size;

        Accumulator(int length) {
            slots = new int[length];
        }

        void addRow(CsrMatrix matrix, int row, double factor) {
            if (size + matrix.rowLength(row) > indices.length) {
                indices = Arrays.copyOf(indices, IntList.grown(size + matrix.rowLength(row)));
                values = Arrays.copyOf(values, indices.length);
            }
            for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
                int column = matrix.column(k);
                int slot = slots[column];
                if (slot < size && indices[slot] == column) {
                    values[slot] += factor * matrix.value(k);
                } else {
                    slots[column] = size;
                    indices[size] = column;
                    values[size++] = factor * matrix.value(k);
                }
            }
        }
    }
}

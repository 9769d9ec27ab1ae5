package dev.slackline.direct.internal.blocks;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One dense block of one constraint matrix, as a sum of few products uv' of sparse vectors. With them, L A R costs a
 * pair of combinations of columns for each product.
 *
 * @param us the vectors u as rows
 * @param vs the vectors v as rows
 */
record OuterProducts(CsrMatrix us, CsrMatrix vs) {
    /** Elimination gives up beyond this rank. */
    private static final int HIGHEST_RANK = 8;

    /** What elimination leaves of an entry is rounding if it is below this share of the largest. */
    private static final double ROUNDING = 1e-15;

    /** Takes the entries of a block, which are consecutive among those of the constraints. */
    static OuterProducts of(Block block, CsrMatrix constraints, int from, int to) {
        int[] support = IntStream.range(from, to)
                .map(k -> block.column(constraints.column(k)))
                .distinct()
                .toArray();
        RowBuilder columns = new RowBuilder(support.length, to - from);
        for (int k = from; k < to; k++) {
            int position = constraints.column(k);
            columns.add(Arrays.binarySearch(support, block.row(position)), constraints.value(k));
            if (k + 1 == to || block.column(constraints.column(k + 1)) != block.column(position)) {
                columns.endRow();
            }
        }
        OuterProducts byColumns = new OuterProducts(columns.build(), Blocks.scalar(support.length, 1));
        // A matrix with no more entries than a diagonal one has full rank.
        boolean mayBeLow = support.length > 2 && to - from > support.length;
        OuterProducts fewest = mayBeLow ? eliminated(byColumns) : byColumns;
        return new OuterProducts(spread(fewest.us, support, block), spread(fewest.vs, support, block));
    }

    int count() {
        return us.rows();
    }

    /** Gaussian elimination with complete pivoting, or the sum as given if that does not halve the products. */
    private static OuterProducts eliminated(OuterProducts byColumns) {
        int n = byColumns.count();
        double[][] rest = new double[n][n];
        for (int j = 0; j < n; j++) {
            byColumns.us.addRow(j, 1, rest[j]);
        }
        double negligible = ROUNDING * Vectors.maxAbs(byColumns.us.values());
        List<double[]> us = new ArrayList<>();
        List<double[]> vs = new ArrayList<>();
        while (us.size() <= Math.min(HIGHEST_RANK, n / 2)) {
            double[] u = rest[placeOfLargest(Vectors.of(n, j -> Vectors.maxAbs(rest[j])))].clone();
            int pivot = placeOfLargest(u);
            if (Math.abs(u[pivot]) <= negligible) {
                return new OuterProducts(
                        CsrMatrix.fromDense(us.toArray(double[][]::new)),
                        CsrMatrix.fromDense(vs.toArray(double[][]::new)));
            }
            double[] v = Vectors.of(n, j -> rest[j][pivot] / u[pivot]);
            for (int j = 0; j < n; j++) {
                Loops.FASTEST.addScaled(-v[j], u, 0, rest[j], 0, n);
            }
            us.add(u);
            vs.add(v);
        }
        return byColumns;
    }

    private static int placeOfLargest(double[] values) {
        int place = 0;
        for (int i = 1; i < values.length; i++) {
            place = Math.abs(values[i]) > Math.abs(values[place]) ? i : place;
        }
        return place;
    }

    /** Renumbers vectors on the support as vectors of the whole block. */
    private static CsrMatrix spread(CsrMatrix vectors, int[] support, Block block) {
        RowBuilder spread = new RowBuilder(block.order(), vectors.nonzeros());
        for (int t = 0; t < vectors.rows(); t++) {
            for (int k = vectors.rowStart(t); k < vectors.rowEnd(t); k++) {
                spread.add(support[vectors.column(k)], vectors.value(k));
            }
            spread.endRow();
        }
        return spread.build();
    }
}

package dev.slackline.direct;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** Matrices for the factorizations' tests. */
final class Matrices {
    private Matrices() {}

    /** A symmetric, diagonally dominant matrix whose first rows have a negative diagonal. */
    static CsrMatrix quasiDefinite(int n, int negative, int entriesPerRow, SplittableRandom random) {
        TripletBuilder builder = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, i < negative ? -1 : 1);
            for (int k = 0; k < entriesPerRow && i > 0; k++) {
                int j = random.nextInt(i);
                double value = random.nextDouble(-1, 1);
                builder.add(i, j, value).add(j, i, value);
                builder.add(i, i, i < negative ? -1 : 1).add(j, j, j < negative ? -1 : 1);
            }
        }
        return builder.build();
    }

    static CsrMatrix cube(int side) {
        int n = side * side * side;
        TripletBuilder builder = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 6);
            for (int stride = 1; stride < n; stride *= side) {
                if (i / stride % side > 0) {
                    builder.add(i, i - stride, -1).add(i - stride, i, -1);
                }
            }
        }
        return builder.build();
    }

    static double[] product(CsrMatrix a, double[] x) {
        return Vectors.of(a.rows(), i -> a.rowDot(i, x));
    }
}

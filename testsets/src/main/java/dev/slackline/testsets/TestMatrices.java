package dev.slackline.testsets;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Matrices on which methods for LCPs are commonly tried. */
public final class TestMatrices {
    private TestMatrices() {}

    /** Murty's: 1 on the diagonal and 2 above it. Pivoting methods take exponential time on it. */
    public static CsrMatrix murty(int n) {
        return of(n, (i, j) -> 1 + Integer.signum(j - i));
    }

    /** Fathi's: the positive definite Gram matrix of Murty's. */
    public static CsrMatrix fathi(int n) {
        return of(n, (i, j) -> 4 * Math.min(i, j) + (i == j ? 1 : 2));
    }

    /** Csizmadia's: 1 on the diagonal and -1 below it. It is sufficient, with a handicap exponential in n. */
    public static CsrMatrix csizmadia(int n) {
        return of(n, (i, j) -> i == j ? 1 : Math.min(0, Integer.signum(j - i)));
    }

    /** Returns the matrix of order n with a constant on each of its three diagonals. */
    public static CsrMatrix tridiagonal(int n, double below, double diagonal, double above) {
        TripletBuilder matrix = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            matrix.add(i, i, diagonal);
            if (i > 0) {
                matrix.add(i, i - 1, below).add(i - 1, i, above);
            }
        }
        return matrix.build();
    }

    /** Fathi's of order n - 2 beside a 2 x 2 block. Its centred LCP has no strictly complementary solution. */
    public static CsrMatrix degenerate(int n) {
        return blockDiagonal(List.of(fathi(n - 2), tridiagonal(2, -1, 2, -1)));
    }

    /** Copies of [0, 1 + 4 kappa; -1, 0], whose handicap is kappa. They are not monotone unless it is 0. */
    public static CsrMatrix withHandicap(int copies, double kappa) {
        return blockDiagonal(Collections.nCopies(copies, CsrMatrix.fromDense(new double[][] {{0, 1 + 4 * kappa}, {-1, 0}
        })));
    }

    /** Returns the matrix with these blocks along its diagonal. */
    public static CsrMatrix blockDiagonal(List<CsrMatrix> blocks) {
        RowBuilder matrix =
                new RowBuilder(blocks.stream().mapToInt(CsrMatrix::columns).sum(), 0);
        int firstColumn = 0;
        for (CsrMatrix block : blocks) {
            for (int i = 0; i < block.rows(); i++) {
                for (int k = block.rowStart(i); k < block.rowEnd(i); k++) {
                    matrix.add(firstColumn + block.column(k), block.value(k));
                }
                matrix.endRow();
            }
            firstColumn += block.columns();
        }
        return matrix.build();
    }

    private static CsrMatrix of(int n, IntBinaryOperator element) {
        double[][] dense = new double[n][];
        Arrays.setAll(dense, i -> Vectors.of(n, j -> element.applyAsInt(i, j)));
        return CsrMatrix.fromDense(dense);
    }
}

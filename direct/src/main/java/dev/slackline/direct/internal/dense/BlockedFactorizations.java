package dev.slackline.direct.internal.dense;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import java.util.function.Consumer;
import org.netlib.util.intW;

/**
 * Cholesky and LU with LAPACK's conventions, whose trailing updates use the fast Java matrix product. The Java LAPACK
 * on its own is tied to an unblocked one.
 */
final class BlockedFactorizations {
    private static final int BLOCK = DenseBackend.BLOCK;
    private static final BLAS JAVA_BLAS = Netlib.javaBlas();
    private static final LAPACK PANELS = DenseBackend.ROUTINES;

    /** The symmetric update goes in slabs this wide, to skip most of the upper triangle. */
    private static final int SLAB = 256;

    private BlockedFactorizations() {}

    /** Factors the lower triangle, and leaves the upper one as it was. */
    static void cholesky(int n, double[] a, int start, int stride, intW info) {
        withSpareColumn(n, a, start, stride, padded -> choleskyInPlace(n, padded, stride, info));
    }

    static void lu(int n, double[] a, int stride, int[] pivots, intW info) {
        withSpareColumn(n, a, 0, stride, padded -> luInPlace(n, padded, stride, pivots, info));
    }

    /** The Java BLAS demands whole columns behind a block's corner, even where the block ends with the matrix. */
    private static void withSpareColumn(int n, double[] a, int start, int stride, Consumer<double[]> factorization) {
        int length = Math.min(a.length - start, n * stride);
        double[] padded = new double[IntList.arrayLength((n + 1L) * stride)];
        System.arraycopy(a, start, padded, 0, length);
        factorization.accept(padded);
        System.arraycopy(padded, 0, a, start, length);
    }

    private static void choleskyInPlace(int n, double[] a, int stride, intW info) {
        info.val = 0;
        for (int j = 0; j < n; j += BLOCK) {
            int width = Math.min(BLOCK, n - j);
            int corner = j * stride + j;
            PANELS.dpotrf("L", width, a, corner, stride, info);
            if (info.val != 0) {
                info.val += j;
                return;
            }
            if (j + width < n) {
                JAVA_BLAS.dtrsm(
                        "R", "L", "T", "N", n - j - width, width, 1, a, corner, stride, a, corner + width, stride);
                subtractSymmetric(n, a, stride, j, width);
            }
        }
    }

    private static void luInPlace(int n, double[] a, int stride, int[] pivots, intW info) {
        int firstZeroPivot = 0;
        for (int j = 0; j < n; j += BLOCK) {
            int width = Math.min(BLOCK, n - j);
            int rest = n - j - width;
            int corner = j * stride + j;
            PANELS.dgetrf(n - j, width, a, corner, stride, pivots, j, info);
            firstZeroPivot = firstZeroPivot == 0 && info.val > 0 ? j + info.val : firstZeroPivot;
            for (int i = j; i < j + width; i++) {
                pivots[i] += j;
            }
            swapRows(a, stride, 0, j, pivots, j, width);
            swapRows(a, stride, j + width, n, pivots, j, width);
            if (rest > 0) {
                int right = corner + width * stride;
                JAVA_BLAS.dtrsm("L", "L", "N", "U", width, rest, 1, a, corner, stride, a, right, stride);
                JAVA_BLAS.dgemm(
                        "N",
                        "N",
                        rest,
                        rest,
                        width,
                        -1,
                        a,
                        corner + width,
                        stride,
                        a,
                        right,
                        stride,
                        1,
                        a,
                        right + width,
                        stride);
            }
        }
        info.val = firstZeroPivot;
    }

    private static void subtractSymmetric(int n, double[] a, int stride, int firstColumn, int depth) {
        double[] square = new double[SLAB * SLAB];
        for (int j = firstColumn + depth; j < n; j += SLAB) {
            int width = Math.min(SLAB, n - j);
            int source = firstColumn * stride + j;
            int target = j * stride + j;
            JAVA_BLAS.dgemm("N", "T", width, width, depth, 1, a, source, stride, a, source, stride, 0, square, 0, SLAB);
            for (int k = 0; k < width; k++) {
                Loops.FASTEST.addScaled(-1, square, k * SLAB + k, a, target + k * stride + k, width - k);
            }
            int below = n - j - width;
            if (below > 0) {
                JAVA_BLAS.dgemm(
                        "N",
                        "T",
                        below,
                        width,
                        depth,
                        -1,
                        a,
                        source + width,
                        stride,
                        a,
                        source,
                        stride,
                        1,
                        a,
                        target + width,
                        stride);
            }
        }
    }

    private static void swapRows(
            double[] a, int stride, int fromColumn, int toColumn, int[] pivots, int first, int count) {
        for (int j = fromColumn; j < toColumn; j++) {
            for (int i = first; i < first + count; i++) {
                int other = j * stride + pivots[i] - 1;
                double held = a[j * stride + i];
                a[j * stride + i] = a[other];
                a[other] = held;
            }
        }
    }
}

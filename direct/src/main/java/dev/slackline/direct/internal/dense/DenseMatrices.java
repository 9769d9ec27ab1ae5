package dev.slackline.direct.internal.dense;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.netlib.util.intW;

/** Operations on dense matrices that are stored column by column, each from some index of an array. */
public final class DenseMatrices {
    /** Below this order, a blocked algorithm has nothing to gain. */
    private static final int SMALLEST_SPLIT = 96;

    /** Below this order, a native call costs more than a product with a vector. */
    private static final int SMALLEST_NATIVE = 32;

    private static final int TRANSPOSE_TILE = 32;

    private static final LAPACK ROUTINES = DenseBackend.ROUTINES;
    private static final BLAS PRODUCTS =
            DenseBackend.isNative() ? Netlib.quietly(NativeBLAS::getInstance) : Netlib.javaBlas();

    /** Which factors of a product are transposed. */
    public enum Form {
        AB("N", "N"),
        AT_B("T", "N"),
        A_BT("N", "T");

        private final String left;
        private final String right;

        Form(String left, String right) {
            this.left = left;
            this.right = right;
        }
    }

    private DenseMatrices() {}

    /** Names the library that does the work. */
    public static String description() {
        return DenseBackend.library();
    }

    /** Sets c to the product of two square matrices. All three begin at the same index. */
    public static void multiply(Form form, int n, int start, double[] a, double[] b, double[] c) {
        PRODUCTS.dgemm(form.left, form.right, n, n, n, 1, a, start, n, b, start, n, 0, c, start, n);
    }

    /** Sets C = AB' + kept C, where A and B have n rows and so many columns. */
    public static void multiplyThin(int n, int columns, double[] a, double[] b, double kept, double[] c) {
        PRODUCTS.dgemm("N", "T", n, n, columns, 1, a, n, b, n, kept, c, n);
    }

    /** Replaces the lower triangle by its Cholesky factor. Returns false if the matrix is not positive definite. */
    public static boolean cholesky(int n, int start, double[] a) {
        intW info = new intW(0);
        if (DenseBackend.isNative() || n < SMALLEST_SPLIT) {
            ROUTINES.dpotrf("L", n, a, start, n, info);
        } else {
            BlockedFactorizations.cholesky(n, a, start, n, info);
        }
        // Some libraries let a NaN pass as a pivot. It reaches the last one.
        return info.val == 0 && Double.isFinite(a[start + n * n - 1]);
    }

    /** Replaces a Cholesky factor by the whole inverse of its matrix. */
    public static void invertFactored(int n, int start, double[] a) {
        if (DenseBackend.isNative() || n < SMALLEST_SPLIT) {
            ROUTINES.dpotri("L", n, a, start, n, new intW(0));
            mirrorLower(n, start, a);
        } else {
            double[] inverse = lowerInverse(n, part(a, start, n, n, n));
            PRODUCTS.dgemm("T", "N", n, n, n, 1, inverse, 0, n, inverse, 0, n, 0, a, start, n);
        }
    }

    /** Replaces B by the solution of L'X = B. Both begin at the same index. */
    public static void solveTransposed(int n, int start, double[] l, double[] b) {
        PRODUCTS.dtrsm("L", "L", "T", "N", n, n, 1, l, start, n, b, start, n);
    }

    /** Replaces the first n elements of x by the solution of Lx = x. */
    public static void forward(int n, int start, double[] l, double[] x) {
        if (isWorthNative(n)) {
            PRODUCTS.dtrsv("L", "N", "N", n, l, start, n, x, 0, 1);
            return;
        }
        for (int j = 0, pivot = start; j < n; j++, pivot += n + 1) {
            x[j] /= l[pivot];
            Loops.FASTEST.addScaled(-x[j], l, pivot + 1, x, j + 1, n - j - 1);
        }
    }

    /** Replaces the first n elements of x by the solution of L'x = x. */
    public static void backward(int n, int start, double[] l, double[] x) {
        if (isWorthNative(n)) {
            PRODUCTS.dtrsv("L", "T", "N", n, l, start, n, x, 0, 1);
            return;
        }
        for (int j = n - 1; j >= 0; j--) {
            int pivot = start + j * (n + 1);
            x[j] = (x[j] - Loops.FASTEST.dot(l, pivot + 1, x, j + 1, n - j - 1)) / l[pivot];
        }
    }

    /** Sets the first n elements of y to a symmetric matrix times those of x. */
    public static void multiplySymmetric(int n, int start, double[] a, double[] x, double[] y) {
        if (isWorthNative(n)) {
            PRODUCTS.dsymv("L", n, 1, a, start, n, x, 0, 1, 0, y, 0, 1);
            return;
        }
        for (int i = 0; i < n; i++) {
            y[i] = Loops.FASTEST.dot(a, start + i * n, x, 0, n);
        }
    }

    /** Returns the eigenvalues of a symmetric matrix in rising order, and leaves it alone. On failure they are NaN. */
    public static double[] eigenvalues(int n, int start, double[] a) {
        return spectrum("N", n, 0, Arrays.copyOfRange(a, start, start + n * n));
    }

    /** Does the same, but replaces the matrix by its eigenvectors. */
    public static double[] diagonalise(int n, int start, double[] a) {
        return spectrum("V", n, start, a);
    }

    public static void transpose(int n, int start, double[] a) {
        blend(n, start, a, 0, 0);
    }

    /** Replaces a matrix by the mean of itself and its transpose. */
    public static void symmetrise(int n, int start, double[] a) {
        blend(n, start, a, 0.5, 0.5);
    }

    private static boolean isWorthNative(int n) {
        return DenseBackend.isNative() && n >= SMALLEST_NATIVE;
    }

    private static void mirrorLower(int n, int start, double[] a) {
        blend(n, start, a, 1, 0);
    }

    /** Each entry keeps a share of itself and takes the rest from its mirror image. Tiles keep both in cache. */
    private static void blend(int n, int start, double[] a, double keptBelow, double keptAbove) {
        for (int firstRow = 0; firstRow < n; firstRow += TRANSPOSE_TILE) {
            int endRow = Math.min(n, firstRow + TRANSPOSE_TILE);
            for (int j = 0; j < endRow; j++) {
                for (int i = Math.max(firstRow, j + 1); i < endRow; i++) {
                    double below = a[start + j * n + i];
                    double above = a[start + i * n + j];
                    a[start + j * n + i] = keptBelow * below + (1 - keptBelow) * above;
                    a[start + i * n + j] = keptAbove * above + (1 - keptAbove) * below;
                }
            }
        }
    }

    private static double[] spectrum(String job, int n, int start, double[] a) {
        double[] values = new double[n];
        if (!Double.isFinite(Loops.FASTEST.maxAbs(a, start, start + n * n))) {
            return Vectors.filled(n, Double.NaN);
        }
        long room = (DenseBackend.BLOCK + 6L) * n + 1 + (job.equals("V") ? 2L * n * n : 0);
        double[] work = new double[IntList.arrayLength(room)];
        int[] indices = new int[5 * n + 3];
        intW info = new intW(0);
        ROUTINES.dsyevd(job, "L", n, a, start, n, values, 0, work, 0, work.length, indices, 0, indices.length, info);
        return info.val == 0 ? values : Vectors.filled(n, Double.NaN);
    }

    /** The inverse of [A 0; B C] is [A^-1 0; -C^-1 B A^-1, C^-1], so nearly all the work is in products. */
    private static double[] lowerInverse(int n, double[] l) {
        double[] inverse = new double[n * n];
        if (n < SMALLEST_SPLIT) {
            ROUTINES.dtrtri("L", "N", n, l, n, new intW(0));
            for (int j = 0; j < n; j++) {
                System.arraycopy(l, j * (n + 1), inverse, j * (n + 1), n - j);
            }
            return inverse;
        }
        int top = n / 2;
        int rest = n - top;
        double[] first = lowerInverse(top, part(l, 0, n, top, top));
        double[] second = lowerInverse(rest, part(l, top * (n + 1), n, rest, rest));
        double[] corner = part(l, top, n, rest, top);
        double[] half = new double[corner.length];
        PRODUCTS.dgemm("N", "N", rest, top, top, 1, corner, rest, first, top, 0, half, rest);
        PRODUCTS.dgemm("N", "N", rest, top, rest, -1, second, rest, half, rest, 0, corner, rest);
        copyColumns(first, 0, top, inverse, 0, n, top, top);
        copyColumns(corner, 0, rest, inverse, top, n, rest, top);
        copyColumns(second, 0, rest, inverse, top * (n + 1), n, rest, rest);
        return inverse;
    }

    private static double[] part(double[] a, int start, int stride, int rows, int columns) {
        double[] part = new double[rows * columns];
        copyColumns(a, start, stride, part, 0, rows, rows, columns);
        return part;
    }

    private static void copyColumns(
            double[] from,
            int fromStart,
            int fromStride,
            double[] to,
            int toStart,
            int toStride,
            int rows,
            int columns) {
        for (int j = 0; j < columns; j++) {
            System.arraycopy(from, fromStart + j * fromStride, to, toStart + j * toStride, rows);
        }
    }
}

package dev.slackline.direct.internal.dense;

import com.github.fommil.netlib.F2jLAPACK;
import org.netlib.util.intW;

/** MTJ's LAPACK, with the routines that Slackline uses sent to {@link DenseBackend}. MTJ loads it by name. */
public final class RoutedLapack extends F2jLAPACK {
    public RoutedLapack() {}

    @Override
    public void dpotrf(String triangle, int n, double[] a, int stride, intW info) {
        if (DenseBackend.isNative() || !triangle.startsWith("L")) {
            DenseBackend.ROUTINES.dpotrf(triangle, n, a, stride, info);
        } else {
            BlockedFactorizations.cholesky(n, a, 0, stride, info);
        }
    }

    @Override
    public void dpotrs(String triangle, int n, int count, double[] a, int stride, double[] b, int bStride, intW info) {
        DenseBackend.ROUTINES.dpotrs(triangle, n, count, a, stride, b, bStride, info);
    }

    @Override
    public void dgetrf(int rows, int columns, double[] a, int stride, int[] pivots, intW info) {
        if (DenseBackend.isNative() || rows != columns) {
            DenseBackend.ROUTINES.dgetrf(rows, columns, a, stride, pivots, info);
        } else {
            BlockedFactorizations.lu(rows, a, stride, pivots, info);
        }
    }

    @Override
    public void dgetrs(
            String transpose,
            int n,
            int count,
            double[] a,
            int stride,
            int[] pivots,
            double[] b,
            int bStride,
            intW info) {
        DenseBackend.ROUTINES.dgetrs(transpose, n, count, a, stride, pivots, b, bStride, info);
    }
}

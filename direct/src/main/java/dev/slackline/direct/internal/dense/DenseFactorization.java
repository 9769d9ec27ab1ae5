package dev.slackline.direct.internal.dense;

import dev.slackline.sparse.internal.Vectors;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseLU;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.LowerSPDDenseMatrix;
import org.jspecify.annotations.Nullable;
import org.netlib.util.intW;

/**
 * A factored dense matrix. The factories take a square matrix stored column by column, leave it alone, and return null
 * if it has no factorization of their kind. The symmetric kinds read its lower triangle only.
 */
@FunctionalInterface
public interface DenseFactorization {
    /** Sets x to the solution of Ax = b. */
    void solve(double[] b, double[] x);

    static @Nullable DenseFactorization cholesky(int n, double[] columns) {
        if (!Netlib.HAS_LOGGING) {
            return choleskyWithoutMtj(n, columns.clone());
        }
        DenseBackend.install();
        LowerSPDDenseMatrix matrix = new LowerSPDDenseMatrix(n);
        Vectors.copy(columns, matrix.getData());
        DenseCholesky cholesky = new DenseCholesky(n, false).factor(matrix);
        return cholesky.isSPD() ? inPlace(n, cholesky::solve) : null;
    }

    static @Nullable DenseFactorization lu(int n, double[] columns) {
        if (!Netlib.HAS_LOGGING) {
            return luWithoutMtj(n, columns.clone());
        }
        DenseBackend.install();
        DenseMatrix matrix = new DenseMatrix(n, n);
        Vectors.copy(columns, matrix.getData());
        DenseLU lu = new DenseLU(n, n).factor(matrix);
        return lu.isSingular() ? null : inPlace(n, lu::solve);
    }

    /** Bunch-Kaufman. MTJ would factor anew for each solve, so this calls LAPACK itself. */
    static @Nullable DenseFactorization symmetricIndefinite(int n, double[] columns) {
        int stride = Math.max(1, n);
        double[] factor = columns.clone();
        int[] pivots = new int[n];
        double[] work = new double[DenseBackend.BLOCK * stride];
        intW info = new intW(0);
        DenseBackend.ROUTINES.dsytrf("L", n, factor, stride, pivots, work, work.length, info);
        if (info.val != 0) {
            return null;
        }
        return inPlace(
                n, x -> DenseBackend.ROUTINES.dsytrs("L", n, 1, factor, stride, pivots, x.getData(), stride, info));
    }

    private static @Nullable DenseFactorization choleskyWithoutMtj(int n, double[] factor) {
        if (n > 0 && !DenseMatrices.cholesky(n, 0, factor)) {
            return null;
        }
        return inPlace(n, x -> DenseBackend.ROUTINES.dpotrs("L", n, 1, factor, n, x.getData(), n, new intW(0)));
    }

    private static @Nullable DenseFactorization luWithoutMtj(int n, double[] factor) {
        int[] pivots = new int[n];
        intW info = new intW(0);
        BlockedFactorizations.lu(n, factor, Math.max(1, n), pivots, info);
        return info.val != 0
                ? null
                : inPlace(n, x -> DenseBackend.ROUTINES.dgetrs("N", n, 1, factor, n, pivots, x.getData(), n, info));
    }

    private static DenseFactorization inPlace(int n, Consumer<DenseMatrix> solver) {
        DenseMatrix vector = new DenseMatrix(n, 1);
        return (b, x) -> {
            Vectors.copy(b, vector.getData());
            if (n > 0) {
                solver.accept(vector);
            }
            Vectors.copy(vector.getData(), x);
        };
    }
}

package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.dense.DenseMatrices;
import java.util.Arrays;

/** X and Z diagonalised together: Q'ZQ = I and X = Q diag(lambda) Q', where lambda are the eigenvalues of XZ. */
final class Pencil {
    private final BlockAlgebra algebra;
    private final double[] basis;

    /** Q^-T, which is ZQ. */
    private final double[] dualBasis;

    private final double[] first;
    private final double[] second;
    private double[] lambda = {};

    Pencil(SdpForm form) {
        algebra = form.algebra;
        basis = new double[form.layout.length()];
        dualBasis = new double[basis.length];
        first = new double[basis.length];
        second = new double[basis.length];
    }

    /** With Z = LL' and L'XL = V diag(lambda) V', Q is L^-T V. */
    void update(SdpIterate iterate) {
        toBasis(iterate.zFactor, iterate.x, basis);
        lambda = algebra.diagonalise(basis);
        algebra.multiply(DenseMatrices.Form.AB, iterate.zFactor, basis, dualBasis);
        algebra.solveTransposed(iterate.zFactor, basis);
    }

    /** Returns the eigenvalues of XZ after a common step, or a NaN if Z is then not positive definite. */
    double[] eigenvaluesAfter(double step, SdpIterate iterate, SdpDirection direction) {
        iterate.form.workers.checkStop();
        Arrays.setAll(first, k -> iterate.z[k] + step * direction.dz[k]);
        double[] factor = new double[first.length];
        if (!algebra.cholesky(first, factor)) {
            return new double[] {Double.NaN};
        }
        Arrays.setAll(second, k -> iterate.x[k] + step * direction.dx[k]);
        toBasis(factor, second, second);
        return algebra.eigenvalues(second);
    }

    /** Writes the matrix of Nesterov and Todd: the W with WZW = X. */
    void geometricMean(double[] w) {
        algebra.setEntries(second, (i, j, k) -> i == j ? Math.sqrt(lambda[i]) : 0);
        fromBasis(basis, second, w);
    }

    /** Replaces the product dX dZ by the second-order term of Nesterov and Todd's direction. */
    void secondOrderTerm(double[] product) {
        algebra.multiply(DenseMatrices.Form.AB, product, basis, first);
        algebra.multiply(DenseMatrices.Form.AT_B, dualBasis, first, second);
        algebra.setEntries(second, (i, j, k) -> 2 * second[k] / (1 + Math.sqrt(lambda[i] / lambda[j])));
        fromBasis(basis, second, product);
    }

    /** Writes the D for which the symmetric part of X D Z^-1 is H: a Lyapunov equation, diagonal in this basis. */
    void unscale(double[] h, double[] d) {
        toBasis(dualBasis, h, second);
        algebra.setEntries(second, (i, j, k) -> 2 * second[k] / (lambda[i] + lambda[j]));
        fromBasis(dualBasis, second, d);
    }

    /** Writes B'MB. */
    private void toBasis(double[] b, double[] m, double[] result) {
        algebra.multiply(DenseMatrices.Form.AB, m, b, first);
        algebra.multiply(DenseMatrices.Form.AT_B, b, first, result);
    }

    /** Writes the symmetric part of BMB'. */
    private void fromBasis(double[] b, double[] m, double[] result) {
        algebra.multiply(DenseMatrices.Form.AB, b, m, first);
        algebra.multiply(DenseMatrices.Form.A_BT, first, b, result);
        algebra.symmetrise(result);
    }
}

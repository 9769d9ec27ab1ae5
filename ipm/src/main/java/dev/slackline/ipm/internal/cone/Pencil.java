package dev.slackline.ipm.internal.cone;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.dense.DenseMatrices;

/** S and Z diagonalised together: Q'SQ = I and Z = Q diag(lambda) Q', where lambda are the eigenvalues of ZS. */
final class Pencil {
    private final BlockAlgebra algebra;
    private final double[] basis;

    /** Q^-T, which is SQ. */
    private final double[] dualBasis;

    private final double[] first;
    private final double[] second;
    private double[] lambda = {};

    Pencil(BlockLayout layout) {
        algebra = new BlockAlgebra(layout);
        basis = new double[layout.length()];
        dualBasis = new double[basis.length];
        first = new double[basis.length];
        second = new double[basis.length];
    }

    /** With S = LL' and L'ZL = V diag(lambda) V', Q is L^-T V. */
    void update(double[] z, double[] sFactor) {
        toBasis(sFactor, z, basis);
        lambda = algebra.diagonalise(basis);
        algebra.multiply(DenseMatrices.Form.AB, sFactor, basis, dualBasis);
        algebra.solveTransposed(sFactor, basis);
    }

    /** Writes the matrix of Nesterov and Todd: the W with WSW = Z. */
    void geometricMean(double[] w) {
        algebra.setEntries(second, (i, j, k) -> i == j ? Math.sqrt(lambda[i]) : 0);
        fromBasis(basis, second, w);
    }

    /** Replaces the product dZ dS by the second-order term of Nesterov and Todd's direction. */
    void secondOrderTerm(double[] product) {
        algebra.multiply(DenseMatrices.Form.AB, product, basis, first);
        algebra.multiply(DenseMatrices.Form.AT_B, dualBasis, first, second);
        algebra.setEntries(second, (i, j, k) -> 2 * second[k] / (1 + Math.sqrt(lambda[i] / lambda[j])));
        fromBasis(basis, second, product);
    }

    /** Writes the D for which W D W, or else the symmetric part of Z D S^-1, is H. In this basis both maps are diagonal. */
    void unscale(boolean byGeometricMean, double[] h, double[] d) {
        toBasis(dualBasis, h, second);
        algebra.setEntries(second, (i, j, k) -> {
            double mean = byGeometricMean ? Math.sqrt(lambda[i] * lambda[j]) : (lambda[i] + lambda[j]) / 2;
            return second[k] / mean;
        });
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

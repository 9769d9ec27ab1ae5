package dev.slackline.sparse;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** The matrix J diag(w) J', kept as its factors. It is immutable and safe to share among threads. */
public final class GramMatrix implements LinearOperator {
    private final CsrMatrix factor;
    private final CsrMatrix transposedFactor;
    private final double[] weights;

    private GramMatrix(CsrMatrix factor, double[] weights) {
        this.factor = factor;
        this.weights = weights;
        transposedFactor = factor.transpose();
    }

    /** Takes J and a copy of the weights, which must not be negative. In contact problems they are inverse masses. */
    public static GramMatrix of(CsrMatrix j, double[] weights) {
        Checks.requireLength("weights", weights.length, j.columns());
        Checks.requireFinite("weights", weights);
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] < 0) {
                throw new IllegalArgumentException("weights[" + k + "] is negative: " + weights[k]);
            }
        }
        return new GramMatrix(j, weights.clone());
    }

    /** Returns J. */
    public CsrMatrix factor() {
        return factor;
    }

    /** Returns J'. */
    public CsrMatrix transposedFactor() {
        return transposedFactor;
    }

    /** Returns a copy of the weights. */
    public double[] weights() {
        return weights.clone();
    }

    /** Multiplies the factors out. */
    public CsrMatrix toMatrix() {
        return factor.scaled(Vectors.filled(rows(), 1), weights).times(transposedFactor);
    }

    @Override
    public int rows() {
        return factor.rows();
    }

    @Override
    public int columns() {
        return factor.rows();
    }

    @Override
    public void apply(double[] x, double[] y) {
        Checks.requireProduct(x, rows(), y, rows());
        Arrays.fill(y, 0);
        for (int k = 0; k < weights.length; k++) {
            transposedFactor.addRow(k, weights[k] * transposedFactor.rowDot(k, x), y);
        }
    }

    @Override
    public void applyTransposed(double[] x, double[] y) {
        apply(x, y);
    }
}

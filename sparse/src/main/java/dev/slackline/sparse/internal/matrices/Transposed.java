package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.LinearOperator;

/** The transpose of an operator, as a view. */
public record Transposed(LinearOperator original) implements LinearOperator {
    @Override
    public int rows() {
        return original.columns();
    }

    @Override
    public int columns() {
        return original.rows();
    }

    @Override
    public void apply(double[] x, double[] y) {
        original.applyTransposed(x, y);
    }

    @Override
    public void applyTransposed(double[] x, double[] y) {
        original.apply(x, y);
    }
}

package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/** A caller's operator, watched: a NaN from it is reported at its source instead of spreading through a solve. */
record FiniteProducts(String name, LinearOperator operator) implements LinearOperator {
    /** A product with a larger vector may overflow through no fault of the operator. */
    private static final double LARGEST_FAIR_INPUT = 1e100;

    @Override
    public int rows() {
        return operator.rows();
    }

    @Override
    public int columns() {
        return operator.columns();
    }

    @Override
    public void apply(double[] x, double[] y) {
        operator.apply(x, y);
        requireFinite(x, y);
    }

    @Override
    public void applyTransposed(double[] x, double[] y) {
        operator.applyTransposed(x, y);
        requireFinite(x, y);
    }

    private void requireFinite(double[] x, double[] y) {
        if (!Double.isFinite(Vectors.maxAbs(y)) && Vectors.maxAbs(x) < LARGEST_FAIR_INPUT) {
            Checks.requireFinite("the operator " + name + " failed on a finite vector: product", y);
        }
    }
}

package dev.slackline.ipm.internal.kkt;

import dev.slackline.sparse.LinearOperator;
import org.jspecify.annotations.Nullable;

/** The diagonal D and the delta of a {@link SparseSystem}. The caller owns it, and the solver takes a copy. */
public final class DiagonalScaling {
    public final double[] diagonal;
    public double delta;

    /** The matrix of this iterate, on the pattern of the last, if it turns with the cones' axes: H for contacts, and otherwise A. */
    public @Nullable LinearOperator matrix;

    public DiagonalScaling(double[] diagonal, double delta) {
        this.diagonal = diagonal;
        this.delta = delta;
    }

    DiagonalScaling copy() {
        DiagonalScaling copy = new DiagonalScaling(diagonal.clone(), delta);
        copy.matrix = matrix;
        return copy;
    }
}

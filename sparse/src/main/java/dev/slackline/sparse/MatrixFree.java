package dev.slackline.sparse;

import dev.slackline.sparse.internal.Checks;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A square operator together with what its owner knows about it. The solver can do more with such an operator than with
 * a bare one, which it must take for unsymmetric and cannot precondition.
 */
public final class MatrixFree implements LinearOperator {
    private final LinearOperator operator;
    private final boolean symmetric;
    private final double @Nullable [] diagonal;

    private MatrixFree(LinearOperator operator, boolean symmetric, double @Nullable [] diagonal) {
        Checks.requireSquare("the operator", operator.rows(), operator.columns());
        this.operator = operator;
        this.symmetric = symmetric;
        this.diagonal = diagonal;
    }

    /** Declares an operator symmetric and positive semidefinite. */
    public static MatrixFree symmetric(LinearOperator operator) {
        return new MatrixFree(operator, true, null);
    }

    /** Wraps an operator that may be unsymmetric. */
    public static MatrixFree general(LinearOperator operator) {
        return new MatrixFree(operator, false, null);
    }

    /** Returns this operator with a copy of its diagonal, or of an estimate of it, for preconditioning. */
    public MatrixFree withDiagonal(double[] elements) {
        Checks.requireLength("the diagonal", elements.length, rows());
        Checks.requireFinite("diagonal", elements);
        return new MatrixFree(operator, symmetric, elements.clone());
    }

    /** Tells whether it was declared symmetric. */
    public boolean isSymmetric() {
        return symmetric;
    }

    /** Returns a copy of the diagonal, if one was given. */
    public Optional<double[]> diagonal() {
        return Optional.ofNullable(diagonal).map(double[]::clone);
    }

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
    }

    @Override
    public void applyTransposed(double[] x, double[] y) {
        if (symmetric) {
            operator.apply(x, y);
        } else {
            operator.applyTransposed(x, y);
        }
    }
}

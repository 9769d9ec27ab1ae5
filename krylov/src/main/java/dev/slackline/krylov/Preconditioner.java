package dev.slackline.krylov;

import dev.slackline.sparse.internal.Vectors;

/**
 * An approximate inverse of a matrix. It must be linear and, for conjugate gradients and MINRES, symmetric and positive
 * definite.
 *
 * <p>The caller owns both arrays, and they are never the same array.
 */
@FunctionalInterface
public interface Preconditioner {
    /** No preconditioning. */
    Preconditioner IDENTITY = Vectors::copy;

    /** Sets z to the approximate inverse times r, and leaves r alone. */
    void apply(double[] r, double[] z);

    /** Does the same and returns r'z. Override it to save a pass over memory. */
    default double applyAndDot(double[] r, double[] z) {
        apply(r, z);
        return Vectors.dot(r, z);
    }
}

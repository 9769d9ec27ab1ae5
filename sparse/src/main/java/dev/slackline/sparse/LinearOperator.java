package dev.slackline.sparse;

import dev.slackline.sparse.internal.Loops;

/**
 * A matrix known by its action on vectors.
 *
 * <p>The caller owns both arrays, and they are never the same array. An implementation overwrites {@code y}, leaves
 * {@code x} alone and keeps neither.
 */
public interface LinearOperator {
    /** Returns the length of Ax. */
    int rows();

    /** Returns the length of x. */
    int columns();

    /** Sets y = Ax. */
    void apply(double[] x, double[] y);

    /** Sets y = A'x. An operator that is only ever used as a square system may leave this out. */
    default void applyTransposed(double[] x, double[] y) {
        throw new UnsupportedOperationException("this operator has no transposed product");
    }

    /** Sets y = Ax for a square A and returns x'y. Override it to save a pass over memory. */
    default double applyAndDot(double[] x, double[] y) {
        apply(x, y);
        return Loops.FASTEST.dot(x, y, 0, rows());
    }
}

package dev.slackline.krylov;

import dev.slackline.sparse.internal.Vectors;

/** Says when a residual is small enough. */
@FunctionalInterface
public interface StoppingTest {
    /**
     * Tests the unpreconditioned residual b - Ax.
     *
     * @param residual the solver's own array, to be neither changed nor kept
     * @param norm its 2-norm
     */
    boolean accepts(double[] residual, double norm);

    /** Accepts a residual whose 2-norm is at most {@code tolerance}. */
    static StoppingTest absolute(double tolerance) {
        return (residual, norm) -> norm <= tolerance;
    }

    /** Accepts a residual whose 2-norm is at most {@code tolerance} times that of b. */
    static StoppingTest relative(double tolerance, double[] b) {
        return absolute(tolerance * Vectors.norm(b));
    }
}

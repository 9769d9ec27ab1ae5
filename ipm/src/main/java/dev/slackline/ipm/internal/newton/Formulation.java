package dev.slackline.ipm.internal.newton;

import dev.slackline.sparse.LinearOperator;

/**
 * The Newton system in the form that a linear solver sees. The solver only ever finds a correction for the current
 * residual. That residual is computed from (dx, dy) themselves, so it is the true one.
 */
public interface Formulation {
    LinearOperator operator();

    /** Returns the work of a product with the operator. */
    double productWork();

    /** Returns how many steps of refinement a complete factor is worth. Most converge within a few or not at all. */
    default int refinementSteps() {
        return 12;
    }

    /** Tells whether a primal error can be moved into the complementarity row by way of a basis. */
    default boolean allowsShift() {
        return false;
    }

    /** Returns the residual's own array: first its dual rows, then its primal rows. */
    double[] residual();

    /** Returns how many elements of the residual belong to dual rows. */
    int dualRows();

    /** Takes the direction as a guess, completes it if the formulation leaves a part out, and computes its residual. */
    void begin(double[] dx, double[] dy);

    /** Adds a solution of the reduced system to the direction, and computes the new residual. */
    void correct(double[] correction, double[] dx, double[] dy);

    /** Returns the 2-norm of the residual of a zero guess. */
    double rightHandSideNorm();
}

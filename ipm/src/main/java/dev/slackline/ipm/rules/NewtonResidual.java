package dev.slackline.ipm.rules;

/**
 * The error that a direction leaves in the primal and dual rows of the Newton system. The complementarity row is met
 * exactly. The normal equations leave only a primal error, and an LCP only a dual one.
 */
public interface NewtonResidual {
    /** A vector norm. */
    enum Norm {
        /** The sum of the magnitudes. */
        ONE,
        /** The Euclidean length. */
        TWO,
        /** The largest magnitude. */
        INFINITY
    }

    /** Returns the 2-norm of the error in the primal rows. */
    double primal();

    /** Returns the 2-norm of the error in the dual rows. */
    double dual();

    /** Returns a norm of both together. */
    double norm(Norm norm);

    /** Returns the 2-norm of the right-hand side of the system that the Krylov method solves. */
    double rightHandSide();

    /** Returns the 2-norm of the shortest x with Ax equal to the primal error. The first call factors AA'. */
    double pseudoInverse();

    /** Returns an estimate of that norm, from below, by some steps of conjugate gradients on AA'. */
    double pseudoInverseEstimate(int steps);

    /** Returns a lower bound on the smallest singular value of A. The first call factors AA'. */
    double smallestSingularValue();
}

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

    /** Returns the number of Krylov steps that this Newton solve has taken. */
    default int innerIteration() {
        return 0;
    }

    /**
     * Returns the largest |ds / s| of the direction so far, or NaN where that is not known. It is known for the default
     * method on the normal equations and on an LCP, and costs about half a product.
     */
    default double primalChange() {
        return Double.NaN;
    }

    /** Returns the largest |dz / z| likewise. The two together cost no more than one. */
    default double dualChange() {
        return Double.NaN;
    }
}

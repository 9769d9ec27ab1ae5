package dev.slackline.krylov;

/** Why a Krylov solve ended. */
public enum Outcome {
    /** The stopping test accepted the residual b - Ax, recomputed from the returned x. */
    CONVERGED,
    /** The iteration limit was reached. */
    LIMIT,
    /** Conjugate gradients met a direction p with p'Ap at most 0. */
    INDEFINITE_MATRIX,
    /** The preconditioner P gave r'Pr at most 0 for a nonzero r. */
    INDEFINITE_PRECONDITIONER,
    /** Further iterations no longer lower the true residual. */
    STAGNATION,
    /** The data, the operator or the preconditioner gave an infinity or NaN. */
    NOT_FINITE,
    /** The workers' stop signal was raised, or the thread was interrupted. */
    CANCELLED
}

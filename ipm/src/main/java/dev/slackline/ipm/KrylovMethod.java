package dev.slackline.ipm;

/** The Krylov method for Newton systems, which also decides the form that they are given. */
public enum KrylovMethod {
    /** {@code PCG} where that applies; otherwise {@code MINRES} if the system is symmetric, and {@code GMRES} if not. */
    AUTO,
    /** Conjugate gradients, on the normal equations or on M + D. */
    PCG,
    /** MINRES, on the augmented system with a block-diagonal preconditioner, or on M + D. */
    MINRES,
    /** GMRES; for a quadratic program, on the augmented system with a constraint preconditioner. */
    GMRES,
    /** Conjugate gradients, deflated by Ritz vectors from an earlier solve with the same matrix. */
    DEFLATED_PCG
}

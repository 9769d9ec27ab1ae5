package dev.slackline.ipm;

/** How Newton systems are solved. */
public enum LinearSolver {
    /** Whichever of {@code ITERATIVE} and {@code DIRECT} counts as less work, decided anew at each iterate. */
    AUTO,
    /** A preconditioned Krylov method. The Newton matrix is never factored completely. */
    ITERATIVE,
    /** A sparse factorization. */
    DIRECT,
    /** A dense factorization through MTJ. */
    DENSE
}

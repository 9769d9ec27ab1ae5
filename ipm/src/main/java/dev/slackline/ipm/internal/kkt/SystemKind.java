package dev.slackline.ipm.internal.kkt;

/** What a sparse Newton system comes from, as far as that tells which solvers suit it. */
public enum SystemKind {
    MONOTONE,
    /** An H that need not be monotone. */
    INDEFINITE,
    /** A program on which a run has failed. Its factorizations choose their pivots by size, unless that is too dear. */
    ILL_CONDITIONED,
    /** A conic program, whose A turns with the cones' axes. */
    CONES,
    /** Contacts, whose H turns likewise. */
    CONVEX_FRICTION,
    /** The same with an H that is symmetric only by chance. */
    COULOMB_FRICTION;

    boolean isFriction() {
        return this == CONVEX_FRICTION || this == COULOMB_FRICTION;
    }
}

package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidates;
import dev.slackline.preconditioners.spi.SystemMatrix;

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
    COULOMB_FRICTION,
    /** A Jacobian that is taken to be positive definite if it is symmetric. */
    JACOBIAN,
    /** One that has turned out not to be. */
    INDEFINITE_JACOBIAN;

    /** About what the iterations cost on average, in products, under a preconditioner that suits. */
    private static final double CHEAP_FACTOR = 500;

    /** The diagonal of M + D keeps it well conditioned for longer than normal equations are. */
    private static final double CHEAP_SHIFTED_FACTOR = 120;

    /** M is singular in a pile of bodies, so the late iterates cost Krylov methods this many products or more. */
    private static final double CHEAP_CONTACT_FACTOR = 3000;

    /** A border is more accurate than the dual's normal equations, and with a product this cheap it costs little more. */
    private static final double LARGE_PRODUCT = 5e5;

    /** Tells whether H has new values at each iterate. */
    boolean changesH() {
        return isFriction() || this == JACOBIAN || this == INDEFINITE_JACOBIAN;
    }

    boolean isFriction() {
        return this == CONVEX_FRICTION || this == COULOMB_FRICTION;
    }

    /** Tells whether a symmetric H + D is taken to be positive definite. A Krylov solver that was chosen by name is kept to. */
    boolean isDefiniteIfSymmetric(Session session) {
        return (this == INDEFINITE || this == INDEFINITE_JACOBIAN)
                ? session.namesKrylovSolver()
                : this != COULOMB_FRICTION;
    }

    /** Returns the most products that a factorization may cost if it is to be used from the start. */
    double cheapFactor(boolean shifted) {
        return isFriction() ? CHEAP_CONTACT_FACTOR : shifted ? CHEAP_SHIFTED_FACTOR : CHEAP_FACTOR;
    }

    /** Tells whether a tall A has its dual's matrix factored, where that of a program would get a border. */
    boolean factorsDual(SystemMatrix reduced) {
        return this == CONES && reduced.productWork() > LARGE_PRODUCT;
    }

    Candidates candidates(SystemMatrix iterated, boolean shifted) {
        return switch (this) {
            case CONVEX_FRICTION, COULOMB_FRICTION ->
                SparseCandidates.forContacts(iterated.isExplicit(), iterated.isSymmetric());
            case CONES -> SparseCandidates.forCones();
            default -> SparseCandidates.suiting(iterated, shifted);
        };
    }
}

package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.Session;
import dev.slackline.preconditioners.spi.SystemPreconditioner;

/** A solver, with the ledger of its work on the present iterate. It makes its preconditioner stronger when that is due. */
final class SolverInUse {
    final KktSolver solver;

    private final Session session;
    private double krylovWork;
    private double workAtLastStrengthening;
    private boolean isAtFullStrength;
    private double totalWork;
    private int updates;

    /** Takes the work of the solvers before it. */
    SolverInUse(KktSolver solver, double earlierWork, Session session) {
        this.solver = solver;
        this.session = session;
        totalWork = earlierWork;
    }

    /** Returns for how many iterates it has been set up. */
    int updates() {
        return updates;
    }

    double krylovWork() {
        return krylovWork;
    }

    double iterateWork() {
        return krylovWork + solver.preconditioner().updateWork();
    }

    /** Returns the work of all set-ups and solves of the run. */
    double totalWork() {
        return totalWork;
    }

    void countWork(double work) {
        krylovWork += work;
        totalWork += work;
    }

    double workUntilStrengthening() {
        return isAtFullStrength
                ? Double.POSITIVE_INFINITY
                : solver.preconditioner().patience() - (krylovWork - workAtLastStrengthening);
    }

    void update() {
        solver.krylov().matrixChanged();
        isAtFullStrength = false;
        krylovWork = 0;
        workAtLastStrengthening = 0;
        updates++;
        long start = session.trace().now();
        try {
            solver.preconditioner().update();
        } finally {
            session.trace().setUpSince(start);
        }
        countSetUp();
    }

    /** Returns false if the preconditioner has nothing more to offer on this iterate. */
    boolean strengthen() {
        if (isAtFullStrength) {
            return false;
        }
        long start = session.trace().now();
        boolean isStronger = solver.preconditioner().strengthen();
        session.trace().setUpSince(start);
        if (isStronger) {
            workAtLastStrengthening = krylovWork;
            countSetUp();
        }
        return isStronger;
    }

    /** Lets the solves go on without a limit from the preconditioner's patience. Returns false if there was none. */
    boolean stopWaitingForStrength() {
        boolean wasLimited = Double.isFinite(workUntilStrengthening());
        isAtFullStrength |= wasLimited;
        return wasLimited;
    }

    private void countSetUp() {
        SystemPreconditioner preconditioner = solver.preconditioner();
        totalWork += preconditioner.updateWork();
        session.trace().countWork(preconditioner.updateWork(), 0);
        if (solver.factorsCompletely()) {
            session.countFactorization();
        }
        if (!solver.direct()) {
            session.countPreconditioner(solver.id());
        }
        session.countFactorNonzeros(preconditioner.nonzeros());
    }
}

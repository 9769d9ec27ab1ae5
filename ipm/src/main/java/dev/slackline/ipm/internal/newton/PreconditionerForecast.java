package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.newton.KktSolvers.Candidate;
import org.jspecify.annotations.Nullable;

/** A preconditioner that may get its turn, with the work of an iterate at which that is due. */
final class PreconditionerForecast {
    final Candidate candidate;

    /** At first its own forecast, and later what it was seen to cost. */
    double dueAt;

    /** The forecast at which it was last left for a stronger one, or infinity if it had failed. */
    double leftAt = Double.POSITIVE_INFINITY;

    /** It keeps what it has learnt, in case its turn comes again. */
    private @Nullable KktSolver solver;

    PreconditionerForecast(Candidate candidate, double productWork) {
        this.candidate = candidate;
        dueAt = candidate.products() * productWork;
    }

    KktSolver solver(KktSolvers solvers) {
        if (solver == null) {
            solver = solvers.iterative(candidate.provider());
        }
        return solver;
    }

    void forgetSolver() {
        solver = null;
    }
}

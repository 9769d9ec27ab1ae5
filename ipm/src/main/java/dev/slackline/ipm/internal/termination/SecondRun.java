package dev.slackline.ipm.internal.termination;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;

/**
 * The one run that follows when the first has proved nothing. It is in the homogeneous embedding, so it ends at a solution or at
 * a ray. An improving ray proves nothing without a feasible point, which a run with no objective then looks for.
 *
 * @param <P> a point of the problem
 */
@FunctionalInterface
public interface SecondRun<P> {
    /** Runs in the embedding, and offers what it finds. */
    Status run(Purpose purpose, Termination<P> termination);

    /** Makes the runs that are due. The answers of a paper's method must be its own, so it takes over only proofs. */
    default Status settle(Termination<P> termination, Session session) {
        if (!session.usesDefaultMethod()) {
            Termination<P> own = termination.forProofs();
            Status ending = session.asAuxiliary(() -> settle(own, session));
            termination.takeProofsOf(own);
            return ending == Status.ITERATION_LIMIT ? ending : Status.STALLED;
        }
        Status ending = Status.STALLED;
        if (!termination.hasPrimalRay()) {
            session.notice("starting again in the homogeneous embedding");
            ending = run(Purpose.OPTIMUM, termination);
        }
        termination.offerFeasible(termination.best());
        if (termination.isOpen(ending) && !termination.hasFeasiblePoint()) {
            session.notice("looking for a feasible point or a proof that there is none");
            ending = session.asAuxiliary(() -> run(Purpose.FEASIBILITY, termination));
        }
        return ending;
    }
}

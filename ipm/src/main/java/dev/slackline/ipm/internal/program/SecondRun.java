package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;

/**
 * The one run that follows when the first has proved nothing. It is in the homogeneous embedding, so it ends at a
 * solution or at a ray. It does without what may have misled the first: presolve, factors with fixed pivots, and units in
 * which parts of the solution differ widely in size. An improving ray proves nothing without a feasible point, which a run
 * with no objective then looks for.
 */
public final class SecondRun {
    /** A feasible point is sought more exactly than the user asks, since a proof against one may rest on a thin margin. */
    private static final double TOLERANCE = 1e-11;

    private SecondRun() {}

    static Status on(ProgramVerifier verifier, Termination<Solution> termination, Session session) {
        Status ending = Status.STALLED;
        if (!termination.hasPrimalRay()) {
            session.notice("starting again in the homogeneous embedding, without presolve");
            ending = embedded(verifier, termination, session);
        }
        termination.offerFeasible(termination.best());
        if (termination.isOpen(ending) && !termination.hasFeasiblePoint()) {
            ending = session.asAuxiliary(() -> feasibility(verifier, termination, session));
        }
        return ending;
    }

    /** Does the same for a paper's method, whose answers must be its own: only proofs are taken over. */
    static Status forProofs(ProgramVerifier verifier, Termination<Solution> termination, Session session) {
        Termination<Solution> own = new Termination<>(verifier, termination.tolerance());
        termination.primalRay().ifPresent(ray -> own.offerPrimalRay(ray.toArray(), false));
        Status ending = session.asAuxiliary(() -> on(verifier, own, session));
        own.dualRay().ifPresent(ray -> termination.offerDualRay(ray.toArray(), false));
        own.primalRay().ifPresent(ray -> termination.offerPrimalRay(ray.toArray(), false));
        termination.offerFeasible(own.answer());
        return unlessLimited(ending);
    }

    /** Looks for a proof against the linear constraints that any solution of an LCP meets, which holds for the LCP too. */
    public static Status against(Program constraints, Termination<?> ofLcp, Session session) {
        ProgramVerifier verifier = new ProgramVerifier(constraints, session.workers());
        Termination<Solution> own = new Termination<>(verifier, ofLcp.proofTolerance());
        Status ending = session.asAuxiliary(() -> feasibility(verifier, own, session));
        own.dualRay().ifPresent(ray -> ofLcp.offerDualRay(ray.toArray(), false));
        return ending;
    }

    public static Program withoutObjective(Program program) {
        int n = program.columns();
        return program.toBuilder()
                .cost(new double[n])
                .quadratic(CsrMatrix.zero(n, n))
                .build();
    }

    private static Status feasibility(ProgramVerifier verifier, Termination<Solution> termination, Session session) {
        session.notice("looking for a feasible point or a proof that there is none");
        ProgramVerifier bare = new ProgramVerifier(withoutObjective(verifier.program), session.workers());
        Termination<Solution> own = new Termination<>(bare, TOLERANCE);
        Status ending = embedded(bare, own, session);
        own.dualRay().ifPresent(ray -> termination.offerDualRay(ray.toArray(), false));
        termination.offerFeasible(verifier.withoutDuals(own.best().x()));
        return unlessLimited(ending);
    }

    private static Status embedded(ProgramVerifier verifier, Termination<Solution> termination, Session session) {
        return ProgramRun.embedded(verifier.program, session)
                .start(verifier, termination, null)
                .run(termination);
    }

    private static Status unlessLimited(Status ending) {
        return ending == Status.ITERATION_LIMIT ? ending : Status.STALLED;
    }
}

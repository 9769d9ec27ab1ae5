package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.ipm.internal.termination.SecondRun;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;

/**
 * The second run of a program. It does without what may have misled the first: presolve, factors with fixed pivots, and units
 * in which parts of the solution differ widely in size.
 */
public record EmbeddedRun(ProgramVerifier verifier, Session session) implements SecondRun<Solution> {
    /** A feasible point is sought more exactly than the user asks, since a proof against one may rest on a thin margin. */
    private static final double TOLERANCE = 1e-11;

    /** Looks for a proof against the linear constraints that any solution of an LCP meets, which holds for the LCP too. */
    public static Status against(Program constraints, Termination<?> ofLcp, Session session) {
        session.notice("looking for a feasible point or a proof that there is none");
        ProgramVerifier verifier = new ProgramVerifier(constraints, session.workers());
        Termination<Solution> own = new Termination<>(verifier, ofLcp.proofTolerance());
        Status ending = session.asAuxiliary(() -> new EmbeddedRun(verifier, session).run(Purpose.FEASIBILITY, own));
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

    @Override
    public Status run(Purpose purpose, Termination<Solution> termination) {
        if (purpose == Purpose.OPTIMUM) {
            return ProgramRun.embedded(verifier.program, session)
                    .start(verifier, termination, null)
                    .run(termination);
        }
        ProgramVerifier bare = new ProgramVerifier(withoutObjective(verifier.program), session.workers());
        Termination<Solution> own = new Termination<>(bare, TOLERANCE);
        Status ending = new EmbeddedRun(bare, session).run(Purpose.OPTIMUM, own);
        own.dualRay().ifPresent(ray -> termination.offerDualRay(ray.toArray(), false));
        termination.offerFeasible(verifier.withoutDuals(own.best().x()));
        return ending == Status.ITERATION_LIMIT ? ending : Status.STALLED;
    }
}

package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Conflict;
import dev.slackline.ipm.Explanation;
import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.simplex.internal.ConflictSearch;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Solves a program, and narrows its certificate down if it is infeasible. The search may also settle a solve that stalls. */
public final class ConflictDriver {
    private ConflictDriver() {}

    public static Explanation explain(Program program, Session session) {
        ProgramVerifier verifier = new ProgramVerifier(program, session.workers());
        Termination<Solution> termination =
                new Termination<>(verifier, session.settings().tolerance(program));
        ConflictSearch search = new ConflictSearch(program, termination.proofTolerance(), session.workers());
        Status ending;
        try {
            ending = new ProgramDriver(session, false).run(verifier, termination, null);
            if (termination.claim() == Status.INFEASIBLE || termination.isOpen(ending)) {
                session.notice("looking for an irreducible conflict");
                search.run(termination.dualRay().map(Ray::toArray).orElse(null));
            }
        } catch (CancellationException | OutOfMemoryError stop) {
            ending = session.statusAfter(stop);
        }
        if (termination.claim() == null) {
            search.smallest().ifPresent(part -> termination.offerDualRay(part.rayOf(program), false));
        }
        Optional<Conflict> conflict = search.smallest()
                .filter(part -> termination.claim() == Status.INFEASIBLE)
                .map(part -> new Conflict(part.program(), part.rows(), part.columns(), search.isIrreducible()));
        return new Explanation(verifier.report(termination.verdict(ending), session), conflict);
    }
}

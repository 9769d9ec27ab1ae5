package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.problems.Basis;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.simplex.internal.Simplex;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a program from its data to a checked result: presolve and iterate; if that proves nothing, look for a
 * certificate; and if there is none, try again in the other ways of {@link Attempt}.
 *
 * <p>Presolve depends on the numbers and has no way to carry a point forward. So a solve from a given point, or one whose
 * set-up is to be kept, first runs on the program as it is.
 */
public final class ProgramDriver implements Driver {
    private final Session session;
    private final boolean reusable;
    private @Nullable ProgramRun kept;
    private @Nullable Program lastConvex;
    private @Nullable Simplex lastSimplex;

    public ProgramDriver(Session session, boolean reusable) {
        this.session = session;
        this.reusable = reusable;
    }

    @Override
    public boolean fits(Problem problem) {
        return problem instanceof Program;
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        Program program = (Program) problem;
        ProgramVerifier verifier = new ProgramVerifier(program, session.workers());
        Termination<Solution> termination =
                new Termination<>(verifier, session.settings().tolerance(program));
        boolean toVertex = session.settings().vertex();
        Status ending;
        try {
            ending = toVertex ? runToVertex(verifier, termination, start) : run(verifier, termination, start);
        } catch (CancellationException | OutOfMemoryError stop) {
            ending = session.statusAfter(stop);
        }
        if (toVertex && termination.claim() == Status.OPTIMAL) {
            VertexRun.reportShortfall(termination.best(), ending, session);
        }
        return termination.result(ending, session);
    }

    private Status runToVertex(ProgramVerifier verifier, Termination<Solution> termination, @Nullable Solution start) {
        VertexRun vertex = new VertexRun(verifier, termination, session, lastSimplex);
        lastSimplex = null;
        Basis basis = start == null ? null : start.basis().orElse(null);
        Status ending = Status.OPTIMAL;
        if (basis == null || hasCrossedBounds(verifier.program) || !vertex.settlesFrom(basis)) {
            // A vertex is a poor start for the interior method.
            ending = run(verifier, termination, basis == null ? start : null);
            if (termination.claim() == Status.OPTIMAL || termination.isOpen(ending)) {
                vertex.crossOver();
            }
        }
        lastSimplex = vertex.last();
        return ending;
    }

    Status run(ProgramVerifier verifier, Termination<Solution> termination, @Nullable Solution start) {
        Program program = verifier.program;
        if (lastConvex == null
                || lastConvex.sense() != program.sense()
                || !lastConvex.quadratic().equals(program.quadratic())) {
            Convexity.require(program, session.workers());
            lastConvex = program;
        }
        // A lower bound above its upper one is a proof that needs no multipliers.
        if (hasCrossedBounds(program) && termination.offerDualRay(new double[program.rows()], false)) {
            return Status.INFEASIBLE;
        }
        if (start != null && verifier.offer(withoutBasis(start), termination).worst() <= termination.tolerance()) {
            return Status.OPTIMAL;
        }
        Status ending = Status.STALLED;
        if ((reusable && !session.settings().vertex()) || start != null) {
            if (kept == null || !kept.reload(program)) {
                kept = new ProgramRun(Presolve.none(program), Attempt.USUAL, session);
            }
            ending = kept.start(verifier, termination, start).run(termination);
        }
        return termination.isOpen(ending) ? runFromScratch(verifier, termination) : ending;
    }

    /** A start that is returned as the answer must not bring a basis or ranges that nothing has checked. */
    private static Solution withoutBasis(Solution start) {
        return start.basis().isEmpty() ? start : Solution.of(start.x(), start.y(), start.z());
    }

    private static boolean hasCrossedBounds(Program program) {
        return IntStream.range(0, program.rows()).anyMatch(i -> program.rowLower(i) > program.rowUpper(i))
                || IntStream.range(0, program.columns()).anyMatch(j -> program.lower(j) > program.upper(j));
    }

    private Status runFromScratch(ProgramVerifier verifier, Termination<Solution> termination) {
        Presolve presolve = ProgramRun.presolved(verifier.program, session);
        Status ending = runUsual(presolve, verifier, termination);
        if (termination.isOpen(ending) && session.settings().method() instanceof PredictorCorrector) {
            PrimalRefinement.tryOn(verifier, termination, session);
        }
        if (termination.isOpen(ending)) {
            ending = session.asAuxiliary(new CertificateSearch(verifier, termination, session)::run);
        }
        for (Attempt attempt : retries(presolve)) {
            if (termination.isOpen(ending) && !termination.hasPrimalRay()) {
                session.notice(attempt.notice);
                ending = new ProgramRun(Presolve.none(verifier.program), attempt, session)
                        .start(verifier, termination, null)
                        .run(termination);
            }
        }
        return ending;
    }

    private Status runUsual(Presolve presolve, ProgramVerifier verifier, Termination<Solution> termination) {
        ProgramRun run = ProgramRun.first(presolve, verifier.program, session);
        return run.solvesByFirstOrder(verifier, termination)
                ? Status.OPTIMAL
                : run.start(verifier, termination, null).run(termination);
    }

    /** A paper's method runs as published, so only presolve is ours to take back. */
    private List<Attempt> retries(Presolve presolve) {
        if (session.settings().method() instanceof PredictorCorrector) {
            return List.of(Attempt.PIVOTED, Attempt.NATURAL_UNITS);
        }
        return presolve.changedAnything() ? List.of(Attempt.PIVOTED) : List.of();
    }
}

package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.Outlook;
import dev.slackline.ipm.internal.termination.SecondRun;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Basis;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.simplex.internal.InheritedBasis;
import dev.slackline.simplex.internal.Simplex;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Takes a program from its data to a checked result: presolve and iterate, and if that proves nothing, make a {@link
 * SecondRun}. The simplex method finishes an LP whose vertex is wanted, whose run has stalled, or whose answer leaves a
 * {@link Doubt}.
 *
 * <p>Presolve depends on the numbers and has no way to carry a point forward. So a solve from a given point, or one whose
 * set-up is to be kept, first runs on the program as it is.
 */
public final class ProgramDriver implements Driver {
    private final Session session;
    private final boolean reusable;
    private @Nullable ProgramRun kept;
    private @Nullable Program lastConvex;
    private Optional<String> convexityWarning = Optional.empty();
    private @Nullable Simplex lastSimplex;

    /** The answer as the last crossover of this solve left it. */
    private @Nullable Solution lastCrossedOver;

    private InheritedBasis inherited = InheritedBasis.none();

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
        return verifier.report(termination.verdict(ending), session);
    }

    private Status runToVertex(ProgramVerifier verifier, Termination<Solution> termination, @Nullable Solution start) {
        Basis basis = start == null ? null : start.basis().orElse(null);
        if (basis == null) {
            return run(verifier, termination, start);
        }
        VertexRun vertex = new VertexRun(verifier, termination, session, lastSimplex);
        lastSimplex = null;
        if (verifier.hasCrossedBounds() || !vertex.settlesFrom(basis)) {
            // A vertex is a poor start for the interior method.
            return run(verifier, termination, null);
        }
        lastSimplex = vertex.last();
        widenRoundedSides(verifier, termination);
        return Status.OPTIMAL;
    }

    Status run(ProgramVerifier verifier, Termination<Solution> termination, @Nullable Solution start) {
        Program program = verifier.program;
        requireConvex(program);
        if (verifier.hasCrossedBounds() && termination.offerDualRay(new double[program.rows()], false)) {
            return Status.INFEASIBLE;
        }
        lastCrossedOver = null;
        inherited = InheritedBasis.none();
        Status ending = Status.STALLED;
        // A start that is returned as the answer must not bring a basis or ranges that nothing has checked.
        if (start != null
                && verifier.offer(VertexRun.withoutBasis(start), termination).worst() <= termination.tolerance()) {
            ending = Status.OPTIMAL;
        } else if ((reusable && !session.settings().vertex()) || start != null) {
            if (kept == null || !kept.reload(program)) {
                kept = new ProgramRun(Presolve.none(program), session);
            }
            ending = kept.start(verifier, termination, start).run(termination);
        }
        if (termination.isOpen(ending)) {
            ending = runFromScratch(verifier, termination);
        }
        finishBySimplex(verifier, termination, ending);
        if (termination.claim() != null) {
            widenRoundedSides(verifier, termination);
        }
        return ending;
    }

    private void requireConvex(Program program) {
        if (lastConvex == null
                || lastConvex.sense() != program.sense()
                || !lastConvex.quadratic().equals(program.quadratic())) {
            convexityWarning = Convexity.require(program, session.workers());
            lastConvex = program;
        }
        convexityWarning.ifPresent(session::substitute);
    }

    private Status runFromScratch(ProgramVerifier verifier, Termination<Solution> termination) {
        Status ending = runUsual(verifier, termination);

        if (termination.isOpen(ending) && isWithinReachOfSimplex(verifier, termination)) {
            finishBySimplex(verifier, termination, ending);
        }
        if (termination.isOpen(ending)) {
            ending = new EmbeddedRun(verifier, session).settle(termination, session);
        }
        if (termination.isOpen(ending)) {
            widenRoundedSides(verifier, termination);
        }
        return ending;
    }

    /** From a point that has not even half the digits, the simplex method is the last resort. */
    private static boolean isWithinReachOfSimplex(ProgramVerifier verifier, Termination<Solution> termination) {
        return VertexRun.suits(verifier.program)
                && (Doubt.isTrifling(verifier.program)
                        || verifier.error(termination.best()) <= Math.sqrt(termination.tolerance()));
    }

    private void finishBySimplex(ProgramVerifier verifier, Termination<Solution> termination, Status ending) {
        Solution answer = termination.answer();
        if (VertexRun.suits(verifier.program)
                && !answer.equals(lastCrossedOver)
                && needsSimplex(verifier, termination, ending)) {
            VertexRun vertex = new VertexRun(verifier, termination, session, null);
            lastSimplex = null;
            vertex.crossOver(inherited);
            inherited = InheritedBasis.none();
            lastSimplex = session.settings().vertex() ? vertex.last() : null;
            lastCrossedOver = termination.answer();
        }
    }

    private boolean needsSimplex(ProgramVerifier verifier, Termination<Solution> termination, Status ending) {
        Status claim = termination.claim();
        if (claim == null) {
            return ending == Status.STALLED
                    && (session.usesDefaultMethod() || session.settings().vertex());
        }
        if (claim == Status.OPTIMAL && session.settings().vertex()) {
            return termination.best().basis().isEmpty();
        }
        return claim != Status.INFEASIBLE
                && session.usesDefaultMethod()
                && Doubt.remainsAbout(verifier.program, termination.answer(), termination.tolerance());
    }

    private void widenRoundedSides(ProgramVerifier verifier, Termination<Solution> termination) {
        new RoundedSides(verifier, termination, session).settle((widened, own) -> {
            Status ending = runUsual(widened, own);
            finishBySimplex(widened, own, ending);
        });
    }

    private Status runUsual(ProgramVerifier verifier, Termination<Solution> termination) {
        Presolve presolve = ProgramRun.presolved(verifier.program, session);
        Contest contest = new Contest(
                presolve.reduced(),
                point -> verifier.offer(presolve, point, termination).worst(),
                termination.tolerance(),
                session);
        if (contest.takeTurns(Outlook.UNKNOWN)) {
            return Status.OPTIMAL;
        }
        ProgramRun run = ProgramRun.first(presolve, verifier.program, session);
        contest.admitFirstOrderSteps(run.outlook());
        if (contest.takeTurns(run.outlook())) {
            return Status.OPTIMAL;
        }
        Status ending = run.start(verifier, termination, null).run(termination, () -> contest.takeTurns(run.outlook()));
        boolean handsOn = ending == Status.OPTIMAL
                && !contest.isWon()
                && session.settings().vertex();
        inherited = handsOn ? run.basis() : InheritedBasis.none();
        return ending;
    }
}

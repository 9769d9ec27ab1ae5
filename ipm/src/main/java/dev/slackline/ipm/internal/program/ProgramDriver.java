package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Driver;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import java.util.List;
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
        Findings findings = new Findings(program, session.settings().tolerance(program), session.workers());
        return findings.result(Endings.guarded(() -> investigate(findings, start), session), session);
    }

    private Status investigate(Findings findings, @Nullable Solution start) {
        Program program = findings.program;
        if (lastConvex == null
                || lastConvex.sense() != program.sense()
                || !lastConvex.quadratic().equals(program.quadratic())) {
            Convexity.require(program, session.workers());
            lastConvex = program;
        }
        if (findings.findCrossedBounds()) {
            return Status.INFEASIBLE;
        }
        Status ending = reusable || start != null ? runAsGiven(findings, start) : Status.STALLED;
        return ending == Status.STALLED ? runFromScratch(findings) : ending;
    }

    private Status runAsGiven(Findings findings, @Nullable Solution start) {
        if (start != null && findings.offer(start).worst() <= findings.tolerance) {
            return Status.OPTIMAL;
        }
        if (kept == null || !kept.reload(findings.program)) {
            kept = new ProgramRun(Presolve.none(findings.program), Attempt.USUAL, session);
        }
        return kept.run(findings, start);
    }

    private Status runFromScratch(Findings findings) {
        Program program = findings.program;
        Presolve presolve = ProgramRun.presolved(program, session);
        Status ending = new ProgramRun(presolve, Attempt.USUAL, session).run(findings, null);
        if (ending == Status.STALLED) {
            ending = session.asAuxiliary(new Diagnosis(findings, session)::run);
        }
        for (Attempt attempt : retries(presolve)) {
            if (ending == Status.STALLED && findings.claim() == null && !findings.hasPrimalRay()) {
                session.notice(attempt.notice);
                ending = new ProgramRun(Presolve.none(program), attempt, session).run(findings, null);
            }
        }
        return ending;
    }

    /** A paper's method runs as published, so only presolve is ours to take back. */
    private List<Attempt> retries(Presolve presolve) {
        if (session.settings().method() instanceof PredictorCorrector) {
            return List.of(Attempt.PIVOTED, Attempt.NATURAL_UNITS);
        }
        return presolve.changedAnything() ? List.of(Attempt.PIVOTED) : List.of();
    }
}

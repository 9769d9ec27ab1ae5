package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.problems.Program;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.sparse.CsrMatrix;

/**
 * Takes a program from its data to a checked result: presolve and iterate; if that proves nothing, look for a
 * certificate; and if there is none, try once more without presolve.
 */
public final class ProgramDriver {
    private final Session session;

    public ProgramDriver(Session session) {
        this.session = session;
    }

    public Result solve(Program program) {
        session.begin();
        Findings findings = new Findings(program, session.settings().tolerance(program));
        return findings.result(Endings.guarded(() -> investigate(findings), session), session);
    }

    private Status investigate(Findings findings) {
        Program program = findings.program;
        if (findings.offerDualRay(new double[program.rows()])) {
            return Status.INFEASIBLE; // Some bounds cross.
        }
        Presolve presolve = presolved(program, session);
        Status ending = new ProgramRun(presolve, session).run(findings, null);
        if (ending == Status.STALLED && findings.bestError() > Math.sqrt(findings.tolerance)) {
            ending = new Diagnosis(findings, session).run();
        }
        if (ending == Status.STALLED && findings.claim() == null && presolve.changedAnything()) {
            session.notice("starting again without presolve");
            ending = new ProgramRun(Presolve.none(program), session).run(findings, null);
        }
        return ending;
    }

    static Presolve presolved(Program program, Session session) {
        if (!session.settings().presolve() || !(program.operator() instanceof CsrMatrix)) {
            return Presolve.none(program);
        }
        Presolve presolve = Presolve.of(program, session.workers());
        if (presolve.changedAnything()) {
            session.notice("presolved: " + presolve.reduced());
        }
        return presolve;
    }
}

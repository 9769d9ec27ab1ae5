package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Engine;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.ProgramForm;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The engine for one presolved program. Without presolve it can take in new numbers and run again. */
final class ProgramRun {
    private final Session session;
    private final ProgramForm scaled;
    private final NewtonSolver solver;
    private Presolve presolve;
    private Engine engine;

    ProgramRun(Presolve presolve, Session session) {
        this.presolve = presolve;
        this.session = session;
        scaled = new ProgramForm(presolve.reduced(), session.settings().scaling(), session.workers());
        session.workers().checkStop();
        solver = new NewtonSolver(scaled.form, session);
        session.workers().checkStop();
        engine = new Engine(scaled.form, solver, session);
    }

    /** Presolves a program, if the settings ask for that and its entries are known. */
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

    /** Takes in a changed program, keeping the analysis and the workspaces. Returns false if too much has changed. */
    boolean reload(Program changed) {
        if (presolve.changedAnything() || !scaled.fits(changed)) {
            return false;
        }
        if (scaled.reload(changed)) {
            solver.reload();
        }
        presolve = Presolve.none(changed);
        if (!engine.iterate.pairs.reload(scaled.form)) {
            engine = new Engine(scaled.form, solver, session);
        }
        return true;
    }

    /** Iterates, from a given point if there is one, and adds what it learns to the findings. */
    Status run(Findings findings, @Nullable Solution start) {
        BoundedForm form = scaled.form;
        ProgramJudge judge = new ProgramJudge(findings, presolve, scaled);
        engine.progress.aimFor(
                findings.tolerance * (1 + Vectors.norm(form.rightHandSide)),
                findings.tolerance * (1 + Vectors.norm(form.cost)));
        try {
            if (start == null) {
                engine.stepper.start();
            } else {
                double[] z = new double[form.columns];
                scaled.load(start, engine.iterate.x, engine.iterate.y, z);
                engine.stepper.startNear(z);
            }
            return engine.run(judge);
        } finally {
            judge.conclude();
        }
    }
}

package dev.slackline.ipm.internal.engine;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.method.OuterLoop;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.papers.PaperStepper;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.ipm.internal.path.Stepper;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;

/** The chosen method on a bounded form, with its iterate and Newton solver. It can serve one run after another. */
public final class Engine {
    public final Iterate iterate;
    public final Progress progress;
    public final Stepper stepper;
    public final boolean isEmbedded;
    private final SparseNewtonSolver solver;
    private final Session session;

    public Engine(BoundedForm form, SparseNewtonSolver solver, Session session) {
        this(form, solver, false, session);
    }

    /** In the embedding it is the default method, whatever was chosen. */
    public Engine(BoundedForm form, SparseNewtonSolver solver, boolean embedded, Session session) {
        this.solver = solver;
        this.session = session;
        isEmbedded = embedded;
        iterate = new Iterate(form);
        progress = new Progress(iterate);
        stepper = stepperFor(
                embedded ? PredictorCorrector.defaults() : session.settings().method());
    }

    /** Returns the loop for a run from the stepper's present start. */
    public OuterLoop loop(ConvergenceTest test) {
        return new OuterLoop(stepper, progress, solver, test, session);
    }

    private Stepper stepperFor(Method method) {
        if (method instanceof InexactKmm kmm) {
            return new KmmStepper(kmm, iterate, solver, progress, session);
        }
        if (method instanceof PredictorCorrector mehrotra && !iterate.form.isHorizontal()) {
            return new MehrotraStepper(
                    mehrotra, new BoundedPath(iterate, progress), isEmbedded, solver, progress, session);
        }
        return new PaperStepper(iterate, solver, progress, session);
    }
}

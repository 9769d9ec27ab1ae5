package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.papers.PaperStepper;
import dev.slackline.ipm.internal.step.KmmStepper;
import dev.slackline.ipm.internal.step.MehrotraStepper;
import dev.slackline.ipm.internal.step.Progress;
import dev.slackline.ipm.internal.step.Stepper;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;

/** An outer method on the bounded form, with its iterate and Newton solver. */
public final class Engine {
    public final Iterate iterate;
    public final NewtonSolver solver;
    public final Progress progress;
    public final Stepper stepper;
    private final OuterLoop loop;

    public Engine(BoundedForm form, NewtonSolver solver, Session session) {
        this.solver = solver;
        iterate = new Iterate(form);
        progress = new Progress(iterate);
        stepper = stepperFor(session);
        loop = new OuterLoop(iterate, stepper, progress, solver::description, session);
    }

    /** Iterates from the stepper's start until the judge, a limit or a lack of progress ends the run. */
    public Status run(Judge<Engine> judge) {
        return loop.run(judge, this);
    }

    private Stepper stepperFor(Session session) {
        Method method = session.settings().method();
        if (method instanceof InexactKmm kmm) {
            return new KmmStepper(kmm, iterate, solver, progress, session);
        }
        return method instanceof PredictorCorrector mehrotra && !iterate.form.isHorizontal()
                ? new MehrotraStepper(mehrotra, iterate, solver, progress, session)
                : new PaperStepper(iterate, solver, progress, session);
    }
}

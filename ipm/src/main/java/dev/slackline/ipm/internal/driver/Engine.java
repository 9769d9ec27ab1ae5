package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Iteration;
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

/** An outer method with its iterate and Newton solver, and the loop that drives them. */
public final class Engine {
    /** A run has stalled when neither its error nor its infeasibility has fallen by this factor for a while. */
    private static final double PROGRESS = 0.8;

    private static final int PATIENCE = 25;

    /** Near the solution, a run that stops improving only gets worse. */
    private static final int PATIENCE_WHEN_CLOSE = 8;

    private static final double CLOSE = 1e-5;

    public final Iterate iterate;
    public final NewtonSolver solver;
    public final Progress progress;
    public final Stepper stepper;
    private final Session session;
    private long reportedKrylovIterations;

    public Engine(BoundedForm form, NewtonSolver solver, Session session) {
        this.solver = solver;
        this.session = session;
        iterate = new Iterate(form);
        progress = new Progress(iterate);
        stepper = stepperFor(session.settings().method());
    }

    private Stepper stepperFor(Method method) {
        if (method instanceof InexactKmm kmm) {
            return new KmmStepper(kmm, iterate, solver, progress, session);
        }
        return method instanceof PredictorCorrector mehrotra && !iterate.form.isHorizontal()
                ? new MehrotraStepper(mehrotra, iterate, solver, progress, session)
                : new PaperStepper(iterate, solver, progress, session);
    }

    /** Iterates from the stepper's start until the judge, a limit or a lack of progress ends the run. */
    public Status run(Judge judge) {
        double errorMark = Double.POSITIVE_INFINITY;
        double thetaMark = 1;
        int idle = 0;
        while (iterate.isFinite()) {
            report(judge);
            Status verdict = judge.assess(this);
            if (verdict != null) {
                return verdict;
            }
            boolean improved = judge.error() < PROGRESS * errorMark;
            boolean advanced =
                    errorMark > CLOSE && thetaMark > CLOSE * CLOSE && progress.theta() < PROGRESS * thetaMark;
            errorMark = improved ? judge.error() : errorMark;
            thetaMark = advanced ? progress.theta() : thetaMark;
            idle = improved || advanced || stepper.isSlowByDesign() ? 0 : idle + 1;
            if (idle > (errorMark < CLOSE ? PATIENCE_WHEN_CLOSE : PATIENCE)) {
                break;
            }
            if (!session.hasIterationsLeft()) {
                return Status.ITERATION_LIMIT;
            }
            session.workers().checkStop();
            if (!stepper.step()) {
                break;
            }
            session.countIteration();
        }
        return Status.STALLED;
    }

    public double relativePrimalInfeasibility() {
        return iterate.primalInfeasibility() / (1 + progress.rightHandSideNorm());
    }

    public double relativeDualInfeasibility() {
        return iterate.dualInfeasibility() / (1 + progress.costNorm());
    }

    private void report(Judge judge) {
        if (!session.isHeard()) {
            return;
        }
        boolean moved = progress.iteration() > 0;
        long inner = session.krylovIterations() - (moved ? reportedKrylovIterations : session.krylovIterations());
        reportedKrylovIterations = session.krylovIterations();
        session.settings()
                .listener()
                .iteration(new Iteration(
                        session.iterations(),
                        judge.objective(iterate.primalObjective()),
                        judge.objective(iterate.dualObjective()),
                        relativePrimalInfeasibility(),
                        relativeDualInfeasibility(),
                        iterate.mu(),
                        moved ? progress.primalStep() : 0,
                        moved ? progress.dualStep() : 0,
                        inner,
                        solver.description(),
                        session.seconds()));
    }
}

package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Iteration;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.InteriorPoint;
import dev.slackline.ipm.internal.step.OuterMethod;
import dev.slackline.ipm.internal.step.Progress;
import java.util.function.Supplier;

/** The loop that drives every method: report, judge, step. */
public final class OuterLoop {
    /** A run has stalled when neither its error nor its infeasibility has fallen by this factor for a while. */
    private static final double PROGRESS = 0.8;

    private static final int PATIENCE = 25;

    /** Near the solution, a run that stops improving only gets worse. */
    private static final int PATIENCE_WHEN_CLOSE = 8;

    private static final double CLOSE = 1e-5;

    private final InteriorPoint iterate;
    private final OuterMethod method;
    private final Progress progress;
    private final Supplier<String> linearSolver;
    private final Session session;
    private long reportedKrylovIterations;

    private record Side(double objective, double residual, double step) {}

    public OuterLoop(
            InteriorPoint iterate,
            OuterMethod method,
            Progress progress,
            Supplier<String> linearSolver,
            Session session) {
        this.iterate = iterate;
        this.method = method;
        this.progress = progress;
        this.linearSolver = linearSolver;
        this.session = session;
    }

    /** Iterates from the method's start until the judge, a limit or a lack of progress ends the run. */
    public <S> Status run(Judge<S> judge, S state) {
        double errorMark = Double.POSITIVE_INFINITY;
        double thetaMark = 1;
        int idle = 0;
        while (iterate.isFinite()) {
            report(judge);
            session.trace().enter(session.iterations() + 1, iterate.mu());
            Status verdict = judge.assess(state);
            if (verdict != null) {
                return verdict;
            }
            boolean improved = judge.error() < PROGRESS * errorMark;
            boolean advanced =
                    errorMark > CLOSE && thetaMark > CLOSE * CLOSE && progress.theta() < PROGRESS * thetaMark;
            errorMark = improved ? judge.error() : errorMark;
            thetaMark = advanced ? progress.theta() : thetaMark;
            idle = improved || advanced || method.isSlowByDesign() ? 0 : idle + 1;
            if (idle > (errorMark < CLOSE ? PATIENCE_WHEN_CLOSE : PATIENCE)) {
                break;
            }
            if (!session.hasIterationsLeft()) {
                return Status.ITERATION_LIMIT;
            }
            session.workers().checkStop();
            if (!method.step()) {
                break;
            }
            session.countIteration();
        }
        return Status.STALLED;
    }

    private void report(Judge<?> judge) {
        if (!session.isHeard()) {
            return;
        }
        boolean moved = progress.iteration() > 0;
        long inner = moved ? session.krylovIterations() - reportedKrylovIterations : 0;
        reportedKrylovIterations = session.krylovIterations();
        Side first = new Side(
                judge.objective(iterate.primalObjective()),
                progress.relativePrimalInfeasibility(),
                moved ? progress.primalStep() : 0);
        Side second = new Side(
                judge.objective(iterate.dualObjective()),
                progress.relativeDualInfeasibility(),
                moved ? progress.dualStep() : 0);
        Side primal = judge.swapsSides() ? second : first;
        Side dual = judge.swapsSides() ? first : second;
        session.settings()
                .listener()
                .iteration(new Iteration(
                        session.iterations(),
                        primal.objective,
                        dual.objective,
                        primal.residual,
                        dual.residual,
                        iterate.mu(),
                        primal.step,
                        dual.step,
                        inner,
                        linearSolver.get(),
                        session.seconds()));
    }
}

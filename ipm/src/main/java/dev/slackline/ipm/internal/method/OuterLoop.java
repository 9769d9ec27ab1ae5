package dev.slackline.ipm.internal.method;

import dev.slackline.ipm.Iteration;
import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.NewtonSteps;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.StallTest;
import dev.slackline.ipm.internal.termination.Termination;

/** The loop that drives every method on every class of problems: report, test, step. */
public final class OuterLoop {
    private final OuterMethod method;
    private final Progress progress;
    private final NewtonSteps<?, ?> solver;
    private final ConvergenceTest test;
    private final Session session;
    private final InteriorPoint iterate;
    private final StallTest stall = new StallTest();
    private long reportedKrylovIterations;

    public OuterLoop(
            OuterMethod method, Progress progress, NewtonSteps<?, ?> solver, ConvergenceTest test, Session session) {
        this.method = method;
        this.progress = progress;
        this.solver = solver;
        this.test = test;
        this.session = session;
        iterate = progress.iterate;
    }

    /** Iterates from the method's start until a claim, a limit or a lack of progress ends the run. */
    public Status run(Termination<?> termination) {
        return run(termination, () -> {});
    }

    /** Does the same, and between the iterations gives a turn to another method, which may make the claim. */
    public Status run(Termination<?> termination, Runnable rival) {
        stall.reset();
        try {
            while (iterate.isFinite()) {
                report();
                session.trace().enter(session.iterations() + 1, iterate.mu());
                double error = test.examine();
                if (termination.claim() == null) {
                    rival.run();
                }
                Status claim = termination.claim();
                if (claim != null) {
                    return claim;
                }
                if (test.isExhausted() || stall.isReached(error, progress.theta(), method.isSlowByDesign())) {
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
            test.afterStall();
            return Status.STALLED;
        } finally {
            test.offerBest();
        }
    }

    private void report() {
        if (!session.isHeard()) {
            return;
        }
        boolean moved = progress.iteration() > 0;
        long inner = moved ? session.krylovIterations() - reportedKrylovIterations : 0;
        reportedKrylovIterations = session.krylovIterations();
        double[] objectives = {test.objective(iterate.primalObjective()), test.objective(iterate.dualObjective())};
        double[] residuals = {progress.relativePrimalInfeasibility(), progress.relativeDualInfeasibility()};
        double[] steps = {moved ? progress.primalStep() : 0, moved ? progress.dualStep() : 0};
        int primal = test.swapsSides() ? 1 : 0;
        int dual = 1 - primal;
        Listener listener = session.settings().listener();
        listener.iteration(new Iteration(
                session.iterations(),
                objectives[primal],
                objectives[dual],
                residuals[primal],
                residuals[dual],
                iterate.mu(),
                steps[primal],
                steps[dual],
                inner,
                solver.description(),
                session.seconds()));
    }
}

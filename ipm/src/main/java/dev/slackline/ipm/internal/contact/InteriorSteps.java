package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.method.Mehrotra;
import dev.slackline.ipm.internal.method.OuterLoop;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.newton.NewtonSteps;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.methods.PredictorCorrector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs the default method on a contact problem, and smooths its late iterates by a few sweeps. */
final class InteriorSteps implements ConvergenceTest {
    /** An interior point is furthest off at contacts that barely touch, which sweeps mend from this many tolerances. */
    private static final double NEAR = 1e3;

    private static final int SMOOTHING_SWEEPS = 5;

    /** The residual of a Newton solve need not fall below this share of the tolerance. */
    private static final double RESIDUAL_SHARE = 0.1;

    /** A warm start has products that are the square of this multiple of its error. */
    private static final double WARM_DISTANCE = 10;

    private final ContactRows rows;
    private final Delassus matrix;
    private final ContactRun run;
    private final ProjectedSweeps sweeps;
    private final Session session;
    private final ContactIterate iterate;
    private final FrictionPath path;
    private final Progress progress;
    private @Nullable OuterLoop loop;

    InteriorSteps(ContactRun run, ProjectedSweeps sweeps) {
        this.run = run;
        this.sweeps = sweeps;
        rows = run.rows;
        matrix = run.matrix;
        session = run.session;
        iterate = new ContactIterate(run);
        path = new FrictionPath(run, iterate);
        progress = new Progress(iterate);
    }

    /** Makes room for the rows. */
    void resize() {
        iterate.resize();
        path.resize();
    }

    /** Places the start near the best point, or knowing nothing. */
    void start(boolean warm) {
        iterate.load();
        Arrays.fill(iterate.point, 0);
        rows.makeFeasible(iterate.point);
        matrix.measure(iterate.point, run.verifier.velocity);
        double distance = Math.max(
                iterate.largestViolation(run.verifier.velocity), run.termination.tolerance() * iterate.leastLoad());
        if (warm) {
            run.copyBestTo(iterate.point);
            distance = Math.min(distance, WARM_DISTANCE * run.termination.bestError() * iterate.leastLoad());
        }
        path.startNear(run.verifier.velocity, distance * distance);

        progress.aimFor(0, RESIDUAL_SHARE * run.termination.tolerance() * iterate.leastLoad());
        progress.adopt(session.settings().innerRule());
    }

    /** Goes on until the error is small, progress ends or a limit is met. */
    void run(double stepWork) {
        path.stepWork = stepWork;
        if (loop == null) {
            NewtonSteps<ContactScaling, ContactSide> solver = matrix.newtonSolver();
            PredictorCorrector method = session.requireDefaultMethod("friction");
            loop = new OuterLoop(
                    new Mehrotra<>(method, path, solver, progress, session), progress, solver, this, session);
        }
        loop.run(run.termination);
    }

    double mu() {
        return iterate.mu();
    }

    @Override
    public double examine() {

        if (!run.isSolved() && iterate.error() < NEAR * run.termination.tolerance() && matrix.canSweep()) {
            sweeps.startAt(iterate.point);
            sweeps.run(SMOOTHING_SWEEPS);
        }
        return iterate.error();
    }

    @Override
    public boolean isExhausted() {
        return !run.affords(path.stepWork);
    }
}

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
    // What the inner rules of the LP paper are told, which are that paper's defaults.
    private static final double CENTRING = 0.1;
    private static final double INFEASIBILITY_WEIGHT = 1e-3;

    /** An interior point is furthest off at contacts that barely touch, which sweeps mend from this many tolerances. */
    private static final double NEAR = 1e3;

    private static final int SMOOTHING_SWEEPS = 5;

    /** The residual of a Newton solve need not fall below this share of the tolerance. */
    private static final double RESIDUAL_SHARE = 0.1;

    /** A warm start has products that are the square of this multiple of its error. */
    private static final double WARM_DISTANCE = 10;

    private final ContactRows rows;
    private final Delassus matrix;
    private final Incumbent incumbent;
    private final ProjectedSweeps sweeps;
    private final Session session;
    private final ContactIterate iterate;
    private final FrictionPath cone;
    private final Progress progress;
    private @Nullable OuterLoop loop;
    private double stepWork;
    private int paidSteps;

    InteriorSteps(ContactRows rows, Delassus matrix, Incumbent incumbent, ProjectedSweeps sweeps, Session session) {
        this.rows = rows;
        this.matrix = matrix;
        this.incumbent = incumbent;
        this.sweeps = sweeps;
        this.session = session;
        iterate = new ContactIterate(rows, matrix, incumbent);
        cone = new FrictionPath(rows, iterate);
        progress = new Progress(iterate);
    }

    /** Makes room for the rows. */
    void resize() {
        iterate.resize();
        cone.resize();
    }

    /** Places the start near the best point, or knowing nothing. */
    void start(boolean warm) {
        iterate.load();
        Arrays.fill(iterate.point, 0);
        rows.makeFeasible(iterate.point);
        matrix.measure(iterate.point, incumbent.velocity);
        double distance =
                Math.max(iterate.largestViolation(incumbent.velocity), incumbent.tolerance * iterate.leastLoad());
        if (warm) {
            incumbent.copyTo(iterate.point);
            distance = Math.min(distance, WARM_DISTANCE * incumbent.error * iterate.leastLoad());
        }
        cone.startNear(incumbent.velocity, distance * distance);
        paidSteps = 0;
        progress.aimFor(0, RESIDUAL_SHARE * incumbent.tolerance * iterate.leastLoad());
        if (matrix.followsInnerRule()) {
            progress.adopt(session.settings().innerRule(), CENTRING, INFEASIBILITY_WEIGHT);
        }
    }

    /** Goes on until the error is small, progress ends or a limit is met. */
    void run(double workOfStep) {
        stepWork = workOfStep;
        if (loop == null) {
            NewtonSteps<ContactScaling, ContactSide> solver = matrix.newtonSolver();
            PredictorCorrector method = session.requireDefaultMethod("friction");
            loop = new OuterLoop(
                    new Mehrotra<>(method, cone, solver, progress, session), progress, solver, this, session);
        }
        loop.run(incumbent);
    }

    double mu() {
        return iterate.mu();
    }

    @Override
    public double examine() {
        incumbent.spend(stepWork * (progress.iteration() - paidSteps));
        paidSteps = progress.iteration();
        if (!incumbent.isSolved() && iterate.error() < NEAR * incumbent.tolerance && matrix.canSweep()) {
            sweeps.startAt(iterate.point);
            sweeps.run(SMOOTHING_SWEEPS);
        }
        return iterate.error();
    }

    @Override
    public boolean isExhausted() {
        return incumbent.workLeft() < stepWork + matrix.sweepWork();
    }
}

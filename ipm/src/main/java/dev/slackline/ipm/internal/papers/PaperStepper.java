package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.path.StartingPoint;
import dev.slackline.ipm.internal.path.Stepper;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Profile;

/** Gives any of the papers' methods a start that it admits, and lets the engine drive it. */
public final class PaperStepper implements Stepper {
    // A mu this far below the first has lost all meaning, and so has a run of steps that go nowhere.
    private static final double EXHAUSTED = 1e-60;
    private static final double NO_STEP = 1e-10;
    private static final int MOST_IDLE_STEPS = 50;

    /** The floors of the inner rule are lowered by this factor: these methods cannot mend an error late in a run. */
    private static final double FLOOR_SHARE = 1e-3;

    public final HorizontalPoint at;
    final Algorithm<?> algorithm;

    private final Method method;
    private final Progress progress;
    private final Session session;
    private final Starts starts;
    private double firstDistance;
    private double distance;
    private int idleSteps;
    private boolean broken;

    public PaperStepper(Iterate iterate, SparseNewtonSolver solver, Progress progress, Session session) {
        this.progress = progress;
        this.session = session;
        method = session.settings().method();
        at = new HorizontalPoint(iterate, solver, progress);
        starts = new Starts(at, session);
        algorithm = Algorithms.of(method, at, session);
    }

    @Override
    public void start() {
        algorithm.placeStart(starts);
        admit();
    }

    @Override
    public void startNear(double[] z) {
        Profile.Start needed = method.profile().start();
        if (needed == Profile.Start.OWN) {
            session.substitute(method.id() + " derives its start from its parameters, and sets the given one aside");
            start();
            return;
        }
        starts.given(z);
        if (needed != Profile.Start.ANY && !at.pairs.isPositive()) {
            session.notice("moving the given start off the boundary");
            new StartingPoint(at.iterate, at.solver).near(z);
            starts.equaliseProducts();
        } else if (needed == Profile.Start.INFEASIBLE && !algorithm.admitsStart()) {
            session.notice("the given start is not central enough; making its products equal");
            starts.equaliseProducts();
        }
        admit();
    }

    /** Starts from a point even if the method does not admit it, as some of the papers' experiments do. */
    public void startExactlyAt(double[] z) {
        starts.given(z);
        begin();
    }

    @Override
    public boolean step() {
        if (broken || idleSteps > MOST_IDLE_STEPS || Math.abs(algorithm.distance()) < EXHAUSTED * firstDistance) {
            return false;
        }
        distance = algorithm.distance();
        at.tolerate(algorithm.toleratedError());
        int misses = at.misses();
        try {
            double length = Math.min(1, algorithm.step());
            progress.stepped(length, length);
            idleSteps = length > NO_STEP ? 0 : idleSteps + 1;
        } catch (Breakdown breakdown) {
            // The point may still be checked: a step that lands on the solution leaves the orthant too.
            session.notice(method.id() + " cannot go on: " + breakdown.getMessage());
            broken = true;
        }
        if (misses == 0 && at.misses() > 0) {
            session.notice("a direction misses the inner rule; going on with the best ones found");
        }
        return true;
    }

    @Override
    public Direction direction() {
        return algorithm.direction.tangent();
    }

    @Override
    public boolean isSlowByDesign() {
        return !session.usesDefaultMethod();
    }

    private void admit() {
        if (method.profile().start() == Profile.Start.FEASIBLE && !(at.isFeasible() && algorithm.admitsStart())) {
            session.notice("looking for a strictly feasible point near the central path");
            begin();
            if (!starts.findFeasibleCentre(algorithm::admitsStart)) {
                throw new IllegalArgumentException(
                        method.id() + " needs a strictly feasible start, and the problem seems to"
                                + " have no interior; choose a method that allows an infeasible start");
            }
        }
        begin();
    }

    private void begin() {
        at.begin();
        algorithm.begin();
        firstDistance = algorithm.distance();
        distance = firstDistance;
        idleSteps = 0;
        broken = false;
        progress.removeOnly(algorithm.removedShare());
        progress.measureGapBy(() -> distance);
        progress.limitFloors(FLOOR_SHARE);
        progress.adopt(session.settings().innerRule());
    }
}

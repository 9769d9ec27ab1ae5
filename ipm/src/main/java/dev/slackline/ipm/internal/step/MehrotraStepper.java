package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The default method's start and its moves on the bounded form, with Gondzio's centrality correctors. */
public final class MehrotraStepper implements Stepper, Moves {
    /** The parameters of the safe step. */
    private static final InexactKmm SAFE = InexactKmm.defaults(InexactKmm.Variant.PLAIN);

    /** A corrector aims at steps this much longer, and is kept if it gains this share of that. */
    private static final double STEP_AMBITION = 0.2;

    private static final double LEAST_GAIN = 0.1;

    /**
     * No step aims below this share of the mu that suffices. A smaller one spreads the weights so far that rounding
     * keeps a Krylov method, and in the end a factorization, from removing the last of the infeasibility.
     */
    private static final double LEAST_ITERATIVE_AIM = 0.1;

    private static final double LEAST_DIRECT_AIM = 1e-3;

    /** The last iterations are those with a mu within this factor of the one that suffices. */
    private static final double ENDGAME = 1e4;

    /** The vector passes of one direction, in units of work for each pair and column. */
    private static final double PASS_WORK = 4;

    private final int mostCorrectors;
    private final Iterate iterate;
    private final NewtonSolver solver;
    private final Progress progress;
    private final Session session;
    private final Linearisation newton;
    private final StartingPoint startingPoint;
    private final Regularisation regularisation = new Regularisation();
    private final StepLengths steps;
    private final Neighbourhood neighbourhood;
    private final MehrotraLoop loop;
    private Direction direction;
    private @Nullable Direction spare;

    public MehrotraStepper(
            PredictorCorrector method, Iterate iterate, NewtonSolver solver, Progress progress, Session session) {
        mostCorrectors = method.correctors();
        this.iterate = iterate;
        this.solver = solver;
        this.progress = progress;
        this.session = session;
        direction = new Direction(iterate);
        newton = new Linearisation(iterate, solver, regularisation, direction);
        startingPoint = new StartingPoint(iterate, solver);
        steps = new StepLengths(iterate);
        neighbourhood = new Neighbourhood(iterate, progress);
        loop = new MehrotraLoop(this, iterate, progress, session);
    }

    @Override
    public void start() {
        startingPoint.estimate(direction);
        begin();
    }

    @Override
    public void startSmall() {
        startingPoint.small();
        begin();
    }

    @Override
    public void startNear(double[] z) {
        startingPoint.near(z);
        begin();
    }

    @Override
    public boolean step() {
        regularisation.relax(!solver.isDirect() && iterate.mu() < ENDGAME * progress.sufficientMu(), iterate);
        return loop.step();
    }

    @Override
    public Direction direction() {
        return direction;
    }

    @Override
    public void prepare() {
        newton.prepare();
    }

    @Override
    public boolean regulariseMore() {
        return regularisation.raise();
    }

    @Override
    public boolean aimAt(double mu, Accuracy accuracy) {
        newton.aimAt(mu, 0, direction);
        return newton.solve(direction, null, accuracy);
    }

    @Override
    public boolean correct(double mu, Accuracy accuracy) {
        newton.aimAt(mu, 1, direction);
        return newton.solve(direction, direction, accuracy);
    }

    @Override
    public boolean hasFiniteDirection() {
        return direction.isFinite();
    }

    @Override
    public double excess() {
        return solver.excess();
    }

    @Override
    public double gapAtBoundary() {
        steps.reachBoundary(direction);
        return direction.gapAfter(steps.primal(), steps.dual());
    }

    @Override
    public double centringPower() {
        return 3;
    }

    @Override
    public double leastAim() {
        return solver.isDirect() ? LEAST_DIRECT_AIM : LEAST_ITERATIVE_AIM;
    }

    @Override
    public double chooseSteps() {
        steps.chooseAlong(direction);
        return Math.max(steps.primal(), steps.dual());
    }

    @Override
    public boolean move() {
        double dualInfeasibilityIfExact = (1 - steps.dual()) * iterate.dualInfeasibility();
        iterate.move(direction, steps.primal(), steps.dual());
        progress.stepped(steps.primal(), steps.dual());
        reviewRegularisation(dualInfeasibilityIfExact);
        return true;
    }

    private void begin() {
        regularisation.reset(iterate, true);
        neighbourhood.admitStart(SAFE.gamma());
        progress.adopt(session.settings().innerRule(), SAFE.beta1(), neighbourhood.infeasibilityWeight());
    }

    private void reviewRegularisation(double dualInfeasibilityIfExact) {
        regularisation.reviewDual(
                steps.primal() * Vectors.norm(direction.dy), iterate.primalInfeasibility(), progress.primalFloor());
        regularisation.reviewPrimal(iterate, direction.dx, steps.primal(), progress.dualFloor());
        if (iterate.dualInfeasibility() > Math.max(2 * dualInfeasibilityIfExact, progress.dualFloor())) {
            regularisation.weakenPrimal();
        }
    }

    /** Adds centrality correctors while they lengthen the steps, and more of them the cheaper they are. */
    @Override
    public void recentre(double mu) {
        double solves = solver.solvesPerPreparation(PASS_WORK * (iterate.x.length + iterate.s.length));
        int correctors = (int) Math.min(mostCorrectors, Math.sqrt(solves));
        steps.reachBoundary(direction);
        for (int k = 0; k < correctors && Math.min(steps.primal(), steps.dual()) < 1 - STEP_AMBITION / 2; k++) {
            double primal = steps.primal();
            double dual = steps.dual();
            Direction trial = spare == null ? new Direction(iterate) : spare;
            spare = trial;
            newton.aimAtCentre(mu, direction, Math.min(1, primal + STEP_AMBITION), Math.min(1, dual + STEP_AMBITION));
            if (!newton.solve(trial, direction, progress) || !trial.isFinite()) {
                return;
            }
            steps.reachBoundary(trial);
            double gain = steps.primal() + steps.dual() - primal - dual;
            if (gain > 0) {
                spare = direction;
                direction = trial;
            }
            if (gain < LEAST_GAIN * STEP_AMBITION) {
                return;
            }
        }
    }

    /** The step of inexact-kmm, in a neighbourhood widened to hold the present iterate. */
    @Override
    public boolean chooseSafeStep() {
        neighbourhood.widenToHoldIterate();
        steps.setBoth(neighbourhood.longestStep(direction, SAFE.beta2()));
        return steps.primal() > 0;
    }
}

package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Vectors;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Mehrotra's predictor-corrector with Gondzio's centrality correctors, and a safe step for when they fail. */
public final class MehrotraStepper implements Stepper {
    /** The parameters of the safe step. */
    private static final InexactKmm SAFE = InexactKmm.defaults(InexactKmm.Variant.PLAIN);

    /** The safe step centres more than the paper's, since it is taken where centrality has been lost. */
    private static final double SAFE_CENTRING = 0.5;

    /** Steps shorter than this have failed. */
    private static final double SHORTEST_STEP = 1e-3;

    /** A corrector aims at steps this much longer, and is kept if it gains this share of that. */
    private static final double STEP_AMBITION = 0.2;

    private static final double LEAST_GAIN = 0.1;

    /** No step is taken along the predictor, so it may miss the inner rule by this factor. */
    private static final double PREDICTOR_SLACK = 2;

    /**
     * No step aims below this share of the mu that suffices. A smaller one spreads the weights so far that rounding
     * keeps a Krylov method, and in the end a factorization, from removing the last of the infeasibility.
     */
    private static final double LEAST_ITERATIVE_AIM = 0.1;

    private static final double LEAST_DIRECT_AIM = 1e-3;

    /** The last iterations are those with a mu within this factor of the one that suffices. */
    private static final double ENDGAME = 1e4;

    private record Loosened(Accuracy strict, double slack) implements Accuracy {
        @Override
        public double excess(NewtonResidual residual) {
            return strict.excess(residual) / slack;
        }

        @Override
        public double allowedShift() {
            return slack * strict.allowedShift();
        }
    }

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
    private final Accuracy predictorAccuracy;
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
        predictorAccuracy = new Loosened(progress, PREDICTOR_SLACK);
    }

    @Override
    public void start() {
        startingPoint.estimate(direction);
        begin();
    }

    @Override
    public void startNear(double[] z) {
        startingPoint.near(z);
        begin();
    }

    @Override
    public boolean step() {
        regularisation.relax(!solver.isDirect() && iterate.mu() < ENDGAME * progress.sufficientMu());
        double mu = predictAndCorrect();
        while (Double.isNaN(mu) && regularisation.raise()) {
            mu = predictAndCorrect();
        }
        if (!direction.isFinite()) {
            return false;
        }
        if (Double.isNaN(mu)) {
            session.notice(String.format(
                    Locale.ROOT, "the best direction found misses the inner rule %.1e-fold", solver.excess()));
        } else {
            recentre(mu);
        }
        steps.chooseAlong(direction);
        if (Math.max(steps.primal(), steps.dual()) < SHORTEST_STEP && !chooseSafeStep()) {
            return false;
        }
        double dualInfeasibilityIfExact = (1 - steps.dual()) * iterate.dualInfeasibility();
        iterate.move(direction, steps.primal(), steps.dual());
        progress.stepped(steps.primal(), steps.dual());
        reviewRegularisation(dualInfeasibilityIfExact);
        return true;
    }

    @Override
    public Direction direction() {
        return direction;
    }

    private void begin() {
        regularisation.reset(iterate, true);
        neighbourhood.admitStart(SAFE.gamma());
        progress.adopt(session.settings().innerRule(), SAFE.beta1(), neighbourhood.infeasibilityWeight());
    }

    private void reviewRegularisation(double dualInfeasibilityIfExact) {
        regularisation.reviewDual(
                steps.primal() * Vectors.norm(direction.dy), iterate.primalInfeasibility(), progress.primalFloor());
        if (iterate.dualInfeasibility() > Math.max(2 * dualInfeasibilityIfExact, progress.dualFloor())) {
            regularisation.weakenPrimal();
        }
    }

    /** Returns the mu that the direction aims at, or NaN if the direction misses the inner rule. */
    private double predictAndCorrect() {
        newton.prepare();
        progress.expect(1);
        double least = (solver.isDirect() ? LEAST_DIRECT_AIM : LEAST_ITERATIVE_AIM) * progress.sufficientMu();
        if (iterate.mu() < 2 * least) {
            // Only infeasibility is left, and there is nothing to predict. All of it is to go.
            progress.expect(0);
            newton.aimAt(iterate.mu(), 0, direction);
            return newton.solve(direction, null, progress) && direction.isFinite() ? iterate.mu() : Double.NaN;
        }
        newton.aimAt(0, 0, direction);
        newton.solve(direction, null, predictorAccuracy);
        steps.reachBoundary(direction);
        double shrinkage = iterate.gap() > 0 ? direction.gapAfter(steps.primal(), steps.dual()) / iterate.gap() : 0;
        double mu = Math.max(least, iterate.mu() * Math.pow(Vectors.clamp(shrinkage, 0, 1), 3));
        progress.expect(iterate.mu() > 0 ? Math.max(shrinkage, mu / iterate.mu()) : 1);
        newton.aimAt(mu, 1, direction);
        return newton.solve(direction, direction, progress) && direction.isFinite() ? mu : Double.NaN;
    }

    /** Adds centrality correctors while they lengthen the steps, and more of them the cheaper they are. */
    private void recentre(double mu) {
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
    private boolean chooseSafeStep() {
        newton.aimAt(SAFE_CENTRING * iterate.mu(), 0, direction);
        newton.solve(direction, null, progress);
        if (!direction.isFinite()) {
            return false;
        }
        neighbourhood.widenToHoldIterate();
        steps.setBoth(neighbourhood.longestStep(direction, SAFE.beta2()));
        return steps.primal() > 0;
    }
}

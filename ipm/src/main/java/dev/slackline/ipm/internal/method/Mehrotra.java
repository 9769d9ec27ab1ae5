package dev.slackline.ipm.internal.method;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import dev.slackline.ipm.internal.newton.NewtonSteps;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.names.Ids;
import java.util.Locale;

/** The default method: Mehrotra's predictor-corrector with centrality correctors, and a safe step for when it fails. */
public class Mehrotra<S, R> implements OuterMethod {
    /** The safe step centres strongly, since it is taken where centrality has been lost. */
    private static final double SAFE_CENTRING = 0.5;

    /** At steps shorter than this, a run would need thousands of iterations. */
    private static final double SHORTEST_STEP = 1e-3;

    /** Where steps are shorter than this, a rough predictor makes them shorter still. */
    private static final double LONG_STEP = 0.6;

    private final int mostCorrectors;
    private final CentralPath<S, R> path;
    private final CentralPath.Tuning tuning;
    private final CentralPath.Correctors correctors;
    private final NewtonSteps<S, R> solver;
    private final Progress progress;
    private final Session session;
    private final Accuracy predictorAccuracy;
    private final Accuracy accuracyAfterLongStep;
    private final StepLengths steps;

    /** The mu that the present direction aims at. */
    private double aim;

    /** Whether a factor has missed. Its weights are then spread too far, and a larger mu draws them together. */
    private boolean hasMissed;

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

    public Mehrotra(
            PredictorCorrector parameters,
            CentralPath<S, R> path,
            NewtonSteps<S, R> solver,
            Progress progress,
            Session session) {
        this.path = path;
        this.solver = solver;
        this.progress = progress;
        this.session = session;
        mostCorrectors = parameters.correctors();
        tuning = path.tuning();
        correctors = tuning.correctors();
        predictorAccuracy = new Loosened(progress, CentralPath.USUAL_PREDICTOR_SLACK);
        accuracyAfterLongStep = new Loosened(progress, tuning.predictorSlack());
        steps = new StepLengths(tuning.equalSteps());
    }

    /** Makes one that follows a path as it is, or in the homogeneous embedding. */
    public Mehrotra(
            PredictorCorrector parameters,
            EmbeddablePath<S, R> path,
            boolean embedded,
            NewtonSteps<S, R> solver,
            Progress progress,
            Session session) {
        this(parameters, embedded ? new Embedding<>(path, solver, progress) : path, solver, progress, session);
    }

    /** Takes the iterate as the start of a run, and puts the inner rule in force. */
    public final OuterMethod begin() {
        path.begin();
        progress.adopt(session.settings().innerRule());
        return this;
    }

    @Override
    public final boolean step() {
        hasMissed &= progress.iteration() > 0;
        path.beginIteration(solver.isDirect());
        NewtonOutcome outcome = predictAndCorrect();
        while (!isUsable(outcome) && path.regulariseMore(outcome.excess())) {
            hasMissed |= solver.isDirect();
            outcome = predictAndCorrect();
        }
        if (!path.hasFiniteDirection()) {
            return false;
        }
        if (outcome.isAccepted()) {
            improveCentrality(outcome.work());
        } else if (session.isHeard()) {
            session.notice(String.format(
                    Locale.ROOT,
                    "the best direction found misses the inner rule %.1e-fold (%s)",
                    outcome.excess(),
                    Ids.of(outcome.reason())));
        }
        path.chooseSteps(steps);
        if (steps.longer() < SHORTEST_STEP && !findSafeStep()) {
            return false;
        }
        path.move(steps);
        progress.stepped(steps.primal(), steps.dual());
        return steps.longer() > 0;
    }

    private NewtonOutcome predictAndCorrect() {
        solver.prepare(path.scaling());
        double mu = progress.iterate.mu();
        double least = (solver.isDirect() && !hasMissed ? tuning.leastDirectAim() : tuning.leastInexactAim())
                * progress.sufficientMu();
        if (mu < 2 * least) {
            // Only infeasibility is left, and there is nothing to predict. All of it is to go.
            aim = hasMissed ? Math.max(mu, least) : mu;
            progress.expect(0);
            return solve(path.aimAt(aim), progress);
        }
        progress.expect(1);
        solve(path.aimAt(0), progress.lastStep() > LONG_STEP ? accuracyAfterLongStep : predictorAccuracy);
        path.reach(1, steps);
        double gap = progress.iterate.gap();
        double shrinkage = gap > 0 ? path.gapAfter(steps.primal(), steps.dual()) / gap : 0;
        double power = Math.max(tuning.leastPower(), 3 * steps.shorter() * steps.shorter());
        aim = Math.max(least, mu * Math.pow(Vectors.clamp(shrinkage, 0, 1), power));
        progress.expect(mu > 0 ? Math.max(shrinkage, aim / mu) : 1);
        return solveAndWeigh(weighs() ? path.correctForWeighing(aim) : path.correct(aim));
    }

    /** Adds correctors while they lengthen the steps, and more of them the cheaper they are beside a factorization. */
    private void improveCentrality(double solveWork) {
        double solvesPerPreparation = solver.preparationWork() / (solveWork + correctors.passWork());
        int count = (int) Math.min(mostCorrectors, Math.sqrt(solvesPerPreparation));
        if (count > 0) {
            path.reach(correctors.share(), steps);
        }
        for (int k = 0; k < count && steps.shorter() < correctors.longEnough(); k++) {
            double primal = steps.primal();
            double dual = steps.dual();
            boolean usable = isUsable(solveAndWeigh(path.aimAtCentre(aim, steps)));
            path.reach(correctors.share(), steps);
            double gain = steps.primal() + steps.dual() - primal - dual;
            if (!usable || !(gain > 0)) {
                path.undoCentring();
                steps.set(primal, dual);
                return;
            }
            if (gain < correctors.leastGain()) {
                return;
            }
        }
    }

    private boolean findSafeStep() {
        solve(path.aimAt(SAFE_CENTRING * progress.iterate.mu()), progress);
        if (!path.hasFiniteDirection()) {
            return false;
        }
        path.chooseSafeSteps(steps);
        return steps.longer() > 0;
    }

    private NewtonOutcome solve(R rightHandSide, Accuracy accuracy) {
        NewtonOutcome outcome = solver.solve(rightHandSide, accuracy);
        path.complete();
        return outcome;
    }

    /** An inexact direction may owe its accuracy to the correction, so only exact ones are mixed. */
    private boolean weighs() {
        return solver.isDirect() && path.weighsCorrections();
    }

    /** The solve may change the solver, and both directions must be exact. */
    private NewtonOutcome solveAndWeigh(R corrected) {
        boolean wasExact = weighs();
        NewtonOutcome outcome = solve(corrected, progress);
        if (wasExact && weighs() && isUsable(outcome)) {
            path.weighCorrection();
        }
        return outcome;
    }

    private boolean isUsable(NewtonOutcome outcome) {
        return outcome.isAccepted() && path.hasFiniteDirection();
    }
}

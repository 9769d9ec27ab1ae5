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
    private final Cone<S, R> cone;
    private final Cone.Tuning tuning;
    private final Cone.Correctors correctors;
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
            Cone<S, R> cone,
            NewtonSteps<S, R> solver,
            Progress progress,
            Session session) {
        this.cone = cone;
        this.solver = solver;
        this.progress = progress;
        this.session = session;
        mostCorrectors = parameters.correctors();
        tuning = cone.tuning();
        correctors = cone.correctors();
        predictorAccuracy = new Loosened(progress, Cone.USUAL_PREDICTOR_SLACK);
        accuracyAfterLongStep = new Loosened(progress, tuning.predictorSlack());
        steps = new StepLengths(tuning.equalSteps());
    }

    @Override
    public final boolean step() {
        hasMissed &= progress.iteration() > 0;
        cone.beginIteration(solver.isDirect());
        NewtonOutcome outcome = predictAndCorrect();
        while (!isUsable(outcome) && cone.regulariseMore(outcome.excess())) {
            hasMissed |= solver.isDirect();
            outcome = predictAndCorrect();
        }
        if (!cone.hasFiniteDirection()) {
            return false;
        }
        if (outcome.isAccepted()) {
            improveCentrality(outcome.work());
        } else {
            session.notice(String.format(
                    Locale.ROOT,
                    "the best direction found misses the inner rule %.1e-fold (%s)",
                    outcome.excess(),
                    Ids.of(outcome.reason())));
        }
        cone.chooseSteps(steps);
        if (steps.longer() < SHORTEST_STEP && !findSafeStep()) {
            return false;
        }
        cone.move(steps);
        progress.stepped(steps.primal(), steps.dual());
        return steps.longer() > 0;
    }

    private NewtonOutcome predictAndCorrect() {
        solver.prepare(cone.scaling());
        double mu = progress.mu();
        double least = (solver.isDirect() && !hasMissed ? tuning.leastDirectAim() : tuning.leastInexactAim())
                * progress.sufficientMu();
        if (mu < 2 * least) {
            // Only infeasibility is left, and there is nothing to predict. All of it is to go.
            aim = hasMissed ? Math.max(mu, least) : mu;
            progress.expect(0);
            return solve(cone.aimAt(aim), progress);
        }
        progress.expect(1);
        solve(cone.aimAt(0), progress.lastStep() > LONG_STEP ? accuracyAfterLongStep : predictorAccuracy);
        cone.reach(1, steps);
        double shrinkage = progress.gap() > 0 ? cone.gapAfter(steps.primal(), steps.dual()) / progress.gap() : 0;
        double power = Math.max(tuning.leastPower(), 3 * steps.shorter() * steps.shorter());
        aim = Math.max(least, mu * Math.pow(Vectors.clamp(shrinkage, 0, 1), power));
        progress.expect(mu > 0 ? Math.max(shrinkage, aim / mu) : 1);
        return solveAndWeigh(weighs() ? cone.correctForWeighing(aim) : cone.correct(aim));
    }

    /** Adds correctors while they lengthen the steps, and more of them the cheaper they are beside a factorization. */
    private void improveCentrality(double solveWork) {
        double solvesPerPreparation = solver.preparationWork() / (solveWork + correctors.passWork());
        int count = (int) Math.min(mostCorrectors, Math.sqrt(solvesPerPreparation));
        if (count > 0) {
            cone.reach(correctors.share(), steps);
        }
        for (int k = 0; k < count && steps.shorter() < correctors.longEnough(); k++) {
            double primal = steps.primal();
            double dual = steps.dual();
            boolean usable = isUsable(solveAndWeigh(cone.aimAtCentre(aim, steps)));
            cone.reach(correctors.share(), steps);
            double gain = steps.primal() + steps.dual() - primal - dual;
            if (!usable || !(gain > 0)) {
                cone.undoCentring();
                steps.set(primal, dual);
                return;
            }
            if (gain < correctors.leastGain()) {
                return;
            }
        }
    }

    private boolean findSafeStep() {
        solve(cone.aimAt(SAFE_CENTRING * progress.mu()), progress);
        if (!cone.hasFiniteDirection()) {
            return false;
        }
        cone.chooseSafeSteps(steps);
        return steps.longer() > 0;
    }

    private NewtonOutcome solve(R rightHandSide, Accuracy accuracy) {
        NewtonOutcome outcome = solver.solve(rightHandSide, accuracy);
        cone.complete();
        return outcome;
    }

    /** An inexact direction may owe its accuracy to the correction, so only exact ones are mixed. */
    private boolean weighs() {
        return solver.isDirect() && cone.weighsCorrections();
    }

    /** The solve may change the solver, and both directions must be exact. */
    private NewtonOutcome solveAndWeigh(R corrected) {
        boolean wasExact = weighs();
        NewtonOutcome outcome = solve(corrected, progress);
        if (wasExact && weighs() && isUsable(outcome)) {
            cone.weighCorrection();
        }
        return outcome;
    }

    private boolean isUsable(NewtonOutcome outcome) {
        return outcome.isAccepted() && cone.hasFiniteDirection();
    }
}

package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.WrightZhang;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.DoublePredicate;

/** One factorization, then fast or safe steps with it for as long as they pay. */
final class WrightZhangSteps extends Algorithm<WrightZhang> {
    // The range of a safe step's sigma.
    private static final double LEAST_CENTRING = 1e-3;
    private static final double MOST_CENTRING = 0.1;

    private double gamma;
    private int fastSteps;

    WrightZhangSteps(WrightZhang method, HorizontalPoint at) {
        super(method, at);
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.centrality() >= method.gammaMax();
    }

    @Override
    public void begin() {
        gamma = method.gammaMax();
        fastSteps = 0;
    }

    @Override
    public double step() {
        at.factor();
        double left = 1;
        for (int pass = 0; pass <= method.extraSteps(); pass++) {
            double step = fastStep();
            if (Double.isNaN(step)) {
                step = trial(Vectors.clamp(at.mu() / Math.sqrt(at.n), LEAST_CENTRING, MOST_CENTRING), 0, gamma);
                if (pass > 0 && !shrinksMuBy(method.tau(), step)) {
                    break;
                }
            }
            direction.move(step);
            left *= 1 - step;
        }
        return 1 - left;
    }

    /** Returns NaN if the step with no centring does not pay. If it does, the neighbourhood stays wider. */
    private double fastStep() {
        if (at.mu() > 1) {
            return Double.NaN;
        }
        double beta = Math.pow(method.gammaBar(), fastSteps + 1);
        double wider = method.gammaMin() + beta * (method.gammaMax() - method.gammaMin());
        double step = trial(0, beta, wider);
        if (!shrinksMuBy(method.rho(), step)) {
            return Double.NaN;
        }
        gamma = wider;
        fastSteps++;
        return step;
    }

    /** (2) to (4). */
    private double trial(double sigma, double beta, double leastCentrality) {
        double mu = at.mu();
        boolean feasible = at.isFeasible();
        direction.solve(i -> sigma * mu - at.product(i), 1);
        DoublePredicate allowed = step -> {
            PairValues next = direction.after(step);
            return next.centrality() >= leastCentrality && (feasible || next.mu() >= (1 - beta) * (1 - step) * mu);
        };
        return direction.stepOfLeastMu(0, StepSearch.lastInside(allowed, 0, 1));
    }

    private boolean shrinksMuBy(double factor, double step) {
        return direction.after(step).mu() <= factor * at.mu();
    }
}

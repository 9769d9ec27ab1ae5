package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.SmoothingNewton;
import java.util.function.DoubleUnaryOperator;

/** Algorithm 3.1 of Tian, Yu, Zhang and Ye. The point's tau is the smoothing, the paper's mu. */
final class SmoothingNewtonSteps extends Algorithm<SmoothingNewton> {
    // The smoothing is squared at each step, and the slopes reach 0 with it. Floors keep the matrix regular.
    private static final double LEAST_SMOOTHING = 1e-150;
    private static final double LEAST_SLOPE = 1e-10;

    private final double[] byX;
    private final double[] byS;

    SmoothingNewtonSteps(SmoothingNewton method, HorizontalPoint at) {
        super(method, at);
        byX = new double[at.n];
        byS = new double[at.n];
    }

    @Override
    public void placeStart(Starts starts) {
        starts.uniform(1, 1);
    }

    @Override
    public void begin() {
        at.tau = method.mu0();
    }

    @Override
    public double step() {
        PairValues now = at.pairs;
        double mu = at.tau;
        double sigma = Math.min(method.sigma(), mu);
        for (int i = 0; i < at.n; i++) {
            double root = root(now, i, mu);
            byX[i] = Math.max(LEAST_SLOPE, 1 - (now.x[i] - method.tau() * now.s[i]) / root);
            byS[i] = Math.max(LEAST_SLOPE, 1 - (now.s[i] - method.tau() * now.x[i]) / root);
        }
        at.factor(byX, byS, 0);
        direction.solve(i -> -phi(now, i, mu) - 2 * (1 - sigma) * mu * mu / root(now, i, mu), 1); // (3.1)

        DoubleUnaryOperator smoothing = t -> Math.max(LEAST_SMOOTHING, (1 - t + t * sigma) * mu);
        double merit = squaredNorm(now, mu, 1);
        double step = StepSearch.backtrack(
                t -> squaredNorm(direction.after(t), smoothing.applyAsDouble(t), 1 - t)
                        <= (1 - method.gamma() * (1 - 2 * sigma) * t) * merit,
                method.delta()); // (3.2)
        at.tau = smoothing.applyAsDouble(step);
        direction.move(step);
        return step;
    }

    /** The norm of H (2.3). */
    @Override
    public double distance() {
        return Math.sqrt(squaredNorm(at.pairs, at.tau, 1));
    }

    private double squaredNorm(PairValues pairs, double mu, double shareOfResidual) {
        double sum = mu * mu + Math.pow(shareOfResidual * at.residualNorm(), 2);
        for (int i = 0; i < at.n; i++) {
            sum += Math.pow(phi(pairs, i, mu), 2);
        }
        return sum;
    }

    /** (2.2). */
    private double phi(PairValues pairs, int i, double mu) {
        return pairs.x[i] + pairs.s[i] - root(pairs, i, mu);
    }

    private double root(PairValues pairs, int i, double mu) {
        double tau = method.tau();
        double mixed = pairs.x[i] - tau * pairs.s[i];
        return Math.sqrt(
                mixed * mixed + (1 - tau * tau) * pairs.s[i] * pairs.s[i] + 2 * (1 + tau) * at.weight(i) + 2 * mu * mu);
    }
}

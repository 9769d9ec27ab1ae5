package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.FangYu;

/** A short predictor, and a full corrector that aims a little lower still. */
final class FangYuSteps extends Algorithm<FangYu> {
    // The radius of the paper's neighbourhood.
    private static final double RADIUS = 0.25;

    private final double longestStep;

    FangYuSteps(FangYu method, HorizontalPoint at) {
        super(method, at);
        longestStep = method.longestStep() > 0 ? method.longestStep() : 1 / (8 * Math.sqrt(at.n));
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.deviation(at.mu()) <= RADIUS;
    }

    @Override
    public double step() {
        double mu = at.mu();
        direction.aimAt(2 * mu / 3, 0);
        double secondOrder = 0;
        for (int i = 0; i < at.n; i++) {
            secondOrder += Math.pow(direction.u[i] * direction.v[i], 2);
        }
        double step = Math.min(longestStep, Math.sqrt(mu / (8 * Math.sqrt(secondOrder)))); // (3.2)
        at.tau = (1 - step) * mu;
        direction.move(step);

        direction.aimAt((1 - 1 / (4 * Math.sqrt(2.0 * at.n))) * at.tau, 1);
        direction.move(1);
        return step;
    }
}

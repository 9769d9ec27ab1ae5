package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.MizunoToddYe;

/** The longest predictor within the outer radius, and a full corrector. */
final class MizunoToddYeSteps extends Algorithm<MizunoToddYe> {

    MizunoToddYeSteps(MizunoToddYe method, HorizontalPoint at) {
        super(method, at);
    }

    @Override
    public boolean admitsStart() {
        return proximity(at.pairs, at.mu()) <= method.inner();
    }

    @Override
    public double step() {
        direction.aimAt(0, 1);
        double theta =
                StepSearch.lastInside(t -> proximity(direction.after(t), (1 - t) * at.tau) <= method.outer(), 0, 1);
        at.tau *= 1 - theta;
        direction.move(theta);

        direction.aimAt(at.tau, 0);
        direction.move(1);
        return theta;
    }

    private double proximity(PairValues pairs, double tau) {
        return method.variant() == MizunoToddYe.Variant.DELTA
                ? pairs.proximity(tau, v -> 1 / v - v)
                : pairs.deviation(tau);
    }
}

package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.CorrectorPredictor;

/** Algorithms 2 and 3 of Gurtuna and others. */
final class CorrectorPredictorSteps extends Algorithm<CorrectorPredictor> {
    private final Curve predictor;

    CorrectorPredictorSteps(CorrectorPredictor method, HorizontalPoint at) {
        super(method, at);
        predictor = new Curve(at, method.order());
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.deviation(at.mu()) <= method.beta();
    }

    @Override
    public double step() {
        double tau = at.tau;
        direction.aimAt(tau, 0);
        direction.move(StepSearch.minimiser(t -> direction.after(t).deviation(tau), 0, 1)); // (28)

        predictor.predict(method.degenerate());
        double theta = StepSearch.lastInside(t -> predictor.after(t).deviation(left(t) * tau) <= method.beta(), 0, 1);
        at.tau *= left(theta);
        predictor.move(theta);
        return 1 - left(theta);
    }

    private double left(double theta) {
        return method.degenerate() ? (1 - theta) * (1 - theta) : 1 - theta;
    }
}

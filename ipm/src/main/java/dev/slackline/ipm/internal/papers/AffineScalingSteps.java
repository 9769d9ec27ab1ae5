package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.AffineScaling;
import java.util.function.Predicate;

/** Predictors alone. Their room comes from a neighbourhood that widens by a summable sequence. */
final class AffineScalingSteps extends Algorithm<AffineScaling> {
    private final Curve predictor;
    private double beta;
    private int iteration;

    AffineScalingSteps(AffineScaling method, HorizontalPoint at) {
        super(method, at);
        predictor = method.order() == 1 ? direction : new Curve(at, method.order());
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.centrality() >= method.betaHigh();
    }

    @Override
    public void begin() {
        beta = method.betaHigh();
        iteration = 0;
    }

    @Override
    public double step() {
        double y = Math.E + ++iteration;
        beta -= method.nu()
                * (method.betaHigh() - method.betaLow())
                / (y * Math.pow(Math.log(y), 1 + method.nu())); // (3.10)
        predictor.predict(method.degenerate());
        Predicate<PairValues> inside = next -> next.centrality() >= beta;
        double theta = method.order() == 1
                ? predictor.longestStep(inside, 1)
                : predictor.stepOfLeastMu(0, predictor.longestStep(inside, 2));
        predictor.move(theta);
        return theta;
    }
}

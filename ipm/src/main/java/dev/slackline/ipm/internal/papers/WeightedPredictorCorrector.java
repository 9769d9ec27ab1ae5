package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.Method;
import dev.slackline.sparse.internal.Vectors;

/** Mehrotra's predictor-corrector along the path xs = w + mu e, with no regularisation: the default for the horizontal form. */
final class WeightedPredictorCorrector extends Algorithm<Method> {
    // A step goes this share of the way to the boundary, and further as the predictor gets better.
    private static final double LEAST_SHARE = 0.95;
    private static final double GREATEST_SHARE = 0.9999;

    private final Curve predictor;

    WeightedPredictorCorrector(Method method, HorizontalPoint at) {
        super(method, at);
        predictor = new Curve(at);
    }

    @Override
    public double step() {
        at.factor();
        predictor.solve(i -> at.weight(i) - at.product(i), 1);
        double predicted = distance(predictor.after(predictor.longestStep(PairValues::isPositive, 1)));
        double shrinkage = distance() > 0 ? Math.min(1, predicted / distance()) : 0;
        double mu = Math.pow(shrinkage, 3) * distance() / at.n;

        direction.solve(i -> at.weight(i) + mu - at.product(i) - predictor.u[i] * predictor.v[i], 1);
        double share = Vectors.clamp(1 - shrinkage, LEAST_SHARE, GREATEST_SHARE);
        double step = Math.min(1, share * direction.longestStep(PairValues::isPositive, 2));
        direction.move(step);
        return step;
    }

    @Override
    public double distance() {
        return distance(at.pairs);
    }

    private double distance(PairValues pairs) {
        double sum = 0;
        for (int i = 0; i < at.n; i++) {
            sum += Math.abs(pairs.product(i) - at.weight(i));
        }
        return sum;
    }
}

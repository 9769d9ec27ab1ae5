package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.PotraWide;

/** A predictor of any order and a corrector, in the wide neighbourhood. */
final class PotraWideSteps extends Algorithm<PotraWide> {
    /** With u'v &gt; 0, mu can go on falling up to a step of 2. */
    private static final double LONGEST_STEP = 2;

    private final Curve predictor;

    PotraWideSteps(PotraWide method, HorizontalPoint at) {
        super(method, at);
        predictor = new Curve(at, method.order());
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.centrality() >= method.beta();
    }

    @Override
    public double step() {
        double beta = method.beta();
        if (method.variant() == PotraWide.Variant.CORRECTOR_FIRST) {
            correct(true);
            return predict(beta);
        }
        double theta = predict(beta * (1 - (1 - beta) / (at.n + 1))); // (3.3)
        if (at.pairs.centrality() < beta) {
            correct(method.mostCentral());
        }
        return theta;
    }

    private double predict(double leastCentrality) {
        predictor.predict(method.degenerate());
        double exit = predictor.longestStep(next -> next.centrality() >= leastCentrality, LONGEST_STEP);
        double theta = method.order() == 1 ? exit : predictor.stepOfLeastMu(0, exit);
        predictor.move(theta);
        return theta;
    }

    private void correct(boolean mostCentral) {
        direction.aimAt(at.mu(), 0);
        double step = mostCentral
                ? StepSearch.minimiser(t -> -direction.after(t).centrality(), 0, 1)
                : StepSearch.firstInside(t -> direction.after(t).centrality() >= method.beta()); // (3.18)
        if (Double.isNaN(step)) {
            throw new Breakdown("no corrector step regains the neighbourhood");
        }
        direction.move(step);
    }
}

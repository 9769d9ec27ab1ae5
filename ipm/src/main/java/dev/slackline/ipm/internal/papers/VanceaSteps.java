package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.Vancea;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** A predictor into a slightly wider symmetric neighbourhood, and a corrector back. */
final class VanceaSteps extends Algorithm<Vancea> {
    private final Curve predictor;
    private double kappa;

    VanceaSteps(Vancea method, HorizontalPoint at) {
        super(method, at);
        predictor = new Curve(at);
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.symmetricCentrality(at.mu()) >= method.beta();
    }

    @Override
    public void begin() {
        kappa = method.kappa();
    }

    @Override
    public double step() {
        double beta = method.beta();
        double wider = beta * (1 - (1 - beta) * (1 - beta) / (32 * (1 + kappa) * at.n)); // (3.8)
        double tau = at.tau;
        predictor.aimAt(0, 1);
        double theta = StepSearch.lastInside(t -> predictor.after(t).symmetricCentrality((1 - t) * tau) >= wider, 0, 1);
        at.tau *= 1 - theta;
        predictor.move(theta);

        direction.aimAt(at.tau, 0);
        double correction = correctorStep();
        if (!Double.isNaN(correction)) {
            direction.move(correction);
            return theta;
        }
        if (method.variant() == Vancea.Variant.KNOWN_KAPPA) {
            throw new Breakdown("no corrector step regains the neighbourhood, so kappa may be too small");
        }
        kappa = Math.max(1, 2 * kappa);
        at.tau = tau;
        predictor.move(-theta);
        return 0;
    }

    /** Returns NaN if no step regains the neighbourhood. */
    private double correctorStep() {
        DoubleUnaryOperator centrality = t -> direction.after(t).symmetricCentrality(at.tau);
        DoublePredicate inside = t -> centrality.applyAsDouble(t) >= method.beta();
        if (method.mostCentral()) {
            double best = StepSearch.minimiser(t -> -centrality.applyAsDouble(t), 0, 1);
            return inside.test(best) ? best : Double.NaN;
        }
        double first = StepSearch.firstInside(inside);
        return Double.isNaN(first) ? first : direction.stepOfLeastMu(first, StepSearch.lastInside(inside, first, 1));
    }
}

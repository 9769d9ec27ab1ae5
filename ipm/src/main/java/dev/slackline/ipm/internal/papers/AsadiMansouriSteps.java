package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.methods.AsadiMansouri;

/** Algorithms 1 and 2: Newton's method on sqrt(xs / mu) = e. */
final class AsadiMansouriSteps extends FullSteps<AsadiMansouri> {
    /** The theory needs three. */
    private static final int MOST_CENTRING_STEPS = 50;

    private final double radius;

    AsadiMansouriSteps(AsadiMansouri method, HorizontalPoint at) {
        super(method, at, method.theta() > 0 ? method.theta() : provedTheta(method, at.n), isFeasible(method));
        radius = method.tau() > 0 ? method.tau() : 1 / ((isFeasible(method) ? 2 : 32) * (1 + 4 * method.kappa()));
    }

    @Override
    public void placeStart(Starts starts) {
        starts.uniform(method.rhoP(), method.rhoD());
    }

    @Override
    public boolean admitsStart() {
        return proximity(at.mu()) <= radius;
    }

    @Override
    public double step() {
        double oldMu = at.tau;
        reduce();
        fullStep(oldMu);
        for (int k = 0; !isFeasible(method) && proximity(at.tau) >= radius; k++) {
            if (k == MOST_CENTRING_STEPS) {
                throw new Breakdown("the centring steps do not converge");
            }
            fullStep(at.tau);
        }
        return theta;
    }

    @Override
    double rightHandSide(double product, double mu) {
        return 2 * (Math.sqrt(mu * product) - product);
    }

    private double proximity(double mu) {
        return at.pairs.proximity(mu, v -> 1 - v);
    }

    private static boolean isFeasible(AsadiMansouri method) {
        return method.variant() == AsadiMansouri.Variant.FEASIBLE;
    }

    private static double provedTheta(AsadiMansouri method, int n) {
        double handicap = 1 + 4 * method.kappa();
        return isFeasible(method) ? 1 / (2 * handicap * Math.sqrt(n)) : 1 / (50 * handicap * handicap * n); // (38)
    }
}

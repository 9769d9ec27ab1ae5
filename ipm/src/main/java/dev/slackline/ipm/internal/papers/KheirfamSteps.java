package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.Kheirfam;

/** One step (4) lowers the residual and aims at the new mu. */
final class KheirfamSteps extends FullSteps<Kheirfam> {

    KheirfamSteps(Kheirfam method, HorizontalPoint at) {
        super(
                method,
                at,
                method.theta() > 0 ? method.theta() : 1 / (27 * Math.pow(1 + 2 * method.kappa(), 2) * at.n),
                false);
    }

    @Override
    public void placeStart(Starts starts) {
        starts.uniform(method.rhoP(), method.rhoD());
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.proximity(at.mu(), v -> (1 / v - v) / 2) <= 1 / (6 * (1 + 2 * method.kappa())); // (17)
    }

    @Override
    public double step() {
        reduce();
        fullStep(at.tau);
        return theta;
    }
}

package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.AchacheTabchouche;

/** Algorithm 2.3: a step towards mu, which is then lowered. */
final class AchacheTabchoucheSteps extends FullSteps<AchacheTabchouche> {
    // The paper's tau.
    private static final double RADIUS = 2 / Math.sqrt(10);

    AchacheTabchoucheSteps(AchacheTabchouche method, HorizontalPoint at) {
        super(method, at, method.theta() > 0 ? method.theta() : Math.sqrt(6 / (23.0 * Math.max(2, at.n))), true);
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.proximity(at.mu(), v -> (1 / v - v) / 2) <= RADIUS;
    }

    @Override
    public void begin() {
        super.begin();
        at.tau = method.mu0() > 0 ? method.mu0() : at.tau;
    }

    @Override
    public double step() {
        fullStep(at.tau);
        reduce();
        return theta;
    }

    @Override
    boolean guardsPositivity() {
        return method.guarded();
    }
}

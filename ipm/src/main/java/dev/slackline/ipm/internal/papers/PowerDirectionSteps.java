package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.PowerDirection;

/** Algorithm 1 of Menniche, Zaoui and Benterki: mu is lowered, and a step is taken on (xs / mu)^p = e. */
final class PowerDirectionSteps extends FullSteps<PowerDirection> {
    /** The radius 1/4 must hold after mu has been lowered, which alone uses up about 0.19. */
    private static final double START_RADIUS = 0.05;

    private final double power;

    PowerDirectionSteps(PowerDirection method, HorizontalPoint at) {
        super(method, at, method.theta() > 0 ? method.theta() : provedTheta(method, at.n), true);
        power = method.variant() == PowerDirection.Variant.GRIMES_ACHACHE ? 5.0 / 2 : 5.0 / 3;
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.proximity(at.mu(), v -> Math.pow(v, 1 - 2 * power) - v) <= START_RADIUS; // (9)
    }

    @Override
    public double step() {
        reduce();
        fullStep(at.tau);
        return theta;
    }

    @Override
    double rightHandSide(double product, double mu) {
        return product / power * (Math.pow(mu / product, power) - 1);
    }

    private static double provedTheta(PowerDirection method, int n) {
        return method.variant() == PowerDirection.Variant.GRIMES_ACHACHE
                ? 1 / (35 * Math.sqrt(2.0 * n))
                : 1 / (9 * Math.sqrt(n));
    }
}

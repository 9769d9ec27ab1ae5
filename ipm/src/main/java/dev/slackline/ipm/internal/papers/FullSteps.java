package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.methods.Method;

/** What the full-Newton methods share: a target mu and a share of the first residual, both falling by 1 - theta. */
abstract class FullSteps<M extends Method> extends Algorithm<M> {
    final double theta;
    private final boolean feasible;
    private double nu;

    FullSteps(M method, HorizontalPoint at, double theta, boolean feasible) {
        super(method, at);
        this.theta = theta;
        this.feasible = feasible;
    }

    /** Returns the right-hand side of s u + x v for a pair with this product, when the target is mu. */
    double rightHandSide(double product, double mu) {
        return mu - product;
    }

    boolean guardsPositivity() {
        return true;
    }

    @Override
    public void begin() {
        nu = feasible ? 0 : 1;
    }

    /** Lowers the target, and the share of the residual that the next step is to leave. */
    final void reduce() {
        at.tau = Math.max(Double.MIN_NORMAL, (1 - theta) * at.tau);
        nu *= 1 - theta;
    }

    final void fullStep(double mu) {
        at.factor(at.pairs.s, at.pairs.x, 0);
        at.leave(nu);
        direction.solve(i -> rightHandSide(at.product(i), mu));
        direction.move(1);
        if (guardsPositivity() && !at.pairs.isPositive()) {
            throw new Breakdown("a full step has left the positive orthant; try a smaller theta, or a larger start");
        }
    }
}

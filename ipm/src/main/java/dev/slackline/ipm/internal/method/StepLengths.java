package dev.slackline.ipm.internal.method;

/** A primal and a dual step length, of at most 1. */
public final class StepLengths {
    private final boolean equal;
    private double primal;
    private double dual;

    public StepLengths(boolean equal) {
        this.equal = equal;
    }

    public void set(double primalStep, double dualStep) {
        primal = Math.min(1, equal ? Math.min(primalStep, dualStep) : primalStep);
        dual = equal ? primal : Math.min(1, dualStep);
    }

    public double primal() {
        return primal;
    }

    public double dual() {
        return dual;
    }

    public double shorter() {
        return Math.min(primal, dual);
    }

    public double longer() {
        return Math.max(primal, dual);
    }
}

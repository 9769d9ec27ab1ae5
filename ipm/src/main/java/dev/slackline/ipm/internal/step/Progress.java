package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.ipm.rules.OuterIterate;
import dev.slackline.sparse.internal.Vectors;

/** The iterate as an inner rule sees it, and the rule as a Newton solve sees it. */
public final class Progress implements OuterIterate, Accuracy {
    /** The floors are this share of the final tolerance. */
    private static final double FLOOR_SHARE = 0.1;

    private static final double LEAST_FLOOR_SHARE = 1e-6;

    private final Iterate iterate;
    private InnerRule rule = (at, residual) -> 0;
    private int iteration;
    private double primalStep;
    private double dualStep;
    private double theta;
    private double centring;
    private double infeasibilityWeight;
    private double rightHandSideNorm;
    private double costNorm;
    private double primalTolerance;
    private double dualTolerance;
    private double floorShare;

    public Progress(Iterate iterate) {
        this.iterate = iterate;
    }

    /** Begins a run that is to bring the norms of the two infeasibilities down to these. */
    public void aimFor(double primal, double dual) {
        primalTolerance = primal;
        dualTolerance = dual;
        floorShare = FLOOR_SHARE;
        rightHandSideNorm = Vectors.norm(iterate.form.rightHandSide);
        costNorm = Vectors.norm(iterate.form.cost);
        iteration = 0;
        primalStep = 1;
        dualStep = 1;
        theta = 1;
    }

    /** Puts a rule in force at the starting point. */
    void adopt(InnerRule chosen, double beta1, double gamma) {
        centring = beta1;
        infeasibilityWeight = gamma;
        rule = chosen.startingFrom(this);
    }

    void stepped(double primal, double dual) {
        iteration++;
        primalStep = primal;
        dualStep = dual;
        theta *= 1 - lastStep();
    }

    /** Called when a point that looked converged fails the check on the original data, which is scaled otherwise. */
    public void lowerFloors() {
        floorShare = Math.max(LEAST_FLOOR_SHARE, floorShare / 10);
    }

    public double primalStep() {
        return primalStep;
    }

    public double dualStep() {
        return dualStep;
    }

    double primalTolerance() {
        return primalTolerance * floorShare / FLOOR_SHARE;
    }

    double dualTolerance() {
        return dualTolerance * floorShare / FLOOR_SHARE;
    }

    @Override
    public double excess(NewtonResidual residual) {
        return rule.excess(this, residual);
    }

    @Override
    public double allowedShift() {
        return rule.allowedShift(this);
    }

    @Override
    public int iteration() {
        return iteration;
    }

    @Override
    public int pairs() {
        return iterate.pairs.count;
    }

    @Override
    public double gap() {
        return iterate.gap();
    }

    @Override
    public double primalInfeasibility() {
        return iterate.primalInfeasibility();
    }

    @Override
    public double dualInfeasibility() {
        return iterate.dualInfeasibility();
    }

    @Override
    public double multiplierNorm() {
        return iterate.multiplierNorm();
    }

    @Override
    public double rightHandSideNorm() {
        return rightHandSideNorm;
    }

    @Override
    public double costNorm() {
        return costNorm;
    }

    @Override
    public double lastStep() {
        return Math.min(primalStep, dualStep);
    }

    @Override
    public double theta() {
        return theta;
    }

    @Override
    public double centring() {
        return centring;
    }

    @Override
    public double infeasibilityWeight() {
        return infeasibilityWeight;
    }

    @Override
    public double primalFloor() {
        return floorShare * primalTolerance;
    }

    @Override
    public double dualFloor() {
        return floorShare * dualTolerance;
    }
}

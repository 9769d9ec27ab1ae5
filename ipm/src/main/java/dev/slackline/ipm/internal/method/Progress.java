package dev.slackline.ipm.internal.method;

import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.ipm.rules.OuterIterate;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.DoubleSupplier;

/** The iterate as an inner rule sees it, and the rule as a Newton solve sees it. */
public final class Progress implements OuterIterate, Accuracy {
    // The floors are this share of the final tolerance, which leaves room for the errors of several steps.
    private static final double FLOOR_SHARE = 0.1;
    private static final double LEAST_FLOOR_SHARE = 1e-16;

    /** After a failed check, a floor goes to this share of the infeasibility that would just have passed. */
    private static final double MARGIN = 0.3;

    private static final InexactKmm USUAL = InexactKmm.defaults(InexactKmm.Variant.PLAIN);

    final InteriorPoint iterate;
    private InnerRule rule = (at, residual) -> 0;
    private DoubleSupplier gapMeasure;
    private int iteration;
    private double primalStep;
    private double dualStep;
    private double theta;
    private double expectedShrinkage = 1;
    private double removedShare = 1;
    private double centring;
    private double infeasibilityWeight;
    private double rightHandSideNorm;
    private double costNorm;
    private double primalTolerance;
    private double dualTolerance;
    private double primalFloor;
    private double dualFloor;
    private double gapTolerance;

    public Progress(InteriorPoint iterate) {
        this.iterate = iterate;
        gapMeasure = iterate::gap;
    }

    /** Begins a run that is to bring the norms of the two infeasibilities down to these. */
    public void aimFor(double primal, double dual) {
        primalTolerance = primal;
        dualTolerance = dual;
        primalFloor = FLOOR_SHARE * primal;
        dualFloor = FLOOR_SHARE * dual;
        gapTolerance = 0;
        rightHandSideNorm = iterate.rightHandSideNorm();
        costNorm = iterate.costNorm();
        iteration = 0;
        primalStep = 1;
        dualStep = 1;
        theta = 1;
    }

    /** Puts a rule in force at the starting point. The rules of the LP paper are told that paper's default parameters. */
    public void adopt(InnerRule chosen) {
        adopt(chosen, USUAL.beta1());
    }

    /** Does the same for a method that has a centring parameter itself. */
    public void adopt(InnerRule chosen, double beta1) {
        centring = beta1;
        infeasibilityWeight = Math.max(weightOf(primalInfeasibility()), weightOf(dualInfeasibility()));
        rule = chosen.startingFrom(this);
    }

    /** Returns the paper's gamma_p or gamma_d: its default, or less if the gap is not that many times an infeasibility. */
    public double weightOf(double infeasibility) {
        return infeasibility > 0 && iterate.gap() > 0
                ? Math.min(USUAL.gamma(), iterate.gap() / infeasibility)
                : USUAL.gamma();
    }

    void expect(double shrinkage) {
        expectedShrinkage = shrinkage;
    }

    /** Shows inner rules another measure of the distance to a solution as the gap. */
    public void measureGapBy(DoubleSupplier measure) {
        gapMeasure = measure;
    }

    /** Lowers the inner rules' floors to a share of the usual ones. */
    public void limitFloors(double share) {
        primalFloor = Math.min(primalFloor, share * FLOOR_SHARE * primalTolerance);
        dualFloor = Math.min(dualFloor, share * FLOOR_SHARE * dualTolerance);
    }

    public void stepped(double primal, double dual) {
        iteration++;
        primalStep = primal;
        dualStep = dual;
        theta *= 1 - removedShare * lastStep();
    }

    /** Says that a full step removes only this share of the infeasibilities. A solve's error is held to it too. */
    public void removeOnly(double share) {
        removedShare = share;
    }

    public double relativePrimalInfeasibility() {
        return primalInfeasibility() / (1 + rightHandSideNorm);
    }

    public double relativeDualInfeasibility() {
        return dualInfeasibility() / (1 + costNorm);
    }

    /** Says what dual infeasibility is small enough, where that changes with the iterate. */
    public void aimForDual(double dual) {
        dualTolerance = dual;
        dualFloor = FLOOR_SHARE * dual;
    }

    /** Says what gap is small enough, which changes with the objective. */
    public void aimForGap(double gap) {
        gapTolerance = gap;
    }

    /**
     * Called when a point that looked converged is checked on the original data, which is scaled otherwise. Each
     * argument is the factor by which an infeasibility is still too large there.
     */
    public void lowerFloors(double primalExcess, double dualExcess) {
        primalFloor = lowered(primalFloor, primalInfeasibility(), primalExcess, primalTolerance);
        dualFloor = lowered(dualFloor, dualInfeasibility(), dualExcess, dualTolerance);
    }

    private static double lowered(double floor, double infeasibility, double excess, double tolerance) {
        return excess > 1
                ? Vectors.clamp(MARGIN * infeasibility / excess, LEAST_FLOOR_SHARE * tolerance, floor)
                : floor;
    }

    /** Returns the mean product at which the gap is small enough. */
    public double sufficientMu() {
        return gapTolerance / Math.max(1, pairs());
    }

    public double primalStep() {
        return primalStep;
    }

    public double dualStep() {
        return dualStep;
    }

    public double primalTolerance() {
        return primalFloor / FLOOR_SHARE;
    }

    public double dualTolerance() {
        return dualFloor / FLOOR_SHARE;
    }

    @Override
    public double excess(NewtonResidual residual) {
        return rule.excess(this, residual) / removedShare;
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
        return iterate.order();
    }

    @Override
    public double gap() {
        return gapMeasure.getAsDouble();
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
    public double expectedShrinkage() {
        return expectedShrinkage;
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
        return primalFloor;
    }

    @Override
    public double dualFloor() {
        return dualFloor;
    }
}

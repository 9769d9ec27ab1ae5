package dev.slackline.ipm.internal.method;

import dev.slackline.ipm.internal.newton.NewtonSteps;

/**
 * A central path in the homogeneous self-dual embedding of Ye, Todd and Mizuno, in the form of Andersen and Ye for a convex
 * objective. The data are multiplied by an unknown tau, whose partner kappa is the excess of the dual objective. The path then
 * ends at a solution or at a ray, and all residuals fall in step with the gap.
 *
 * <p>Each iterate is divided by its tau, so it is an ordinary one, which diverges along the ray if there is one. A direction
 * is then V + theta K, where V is the ordinary direction, theta the change of tau, and K the response to a unit of that. K
 * is the iterate plus twice the predictor that removes half of the residuals, so it needs no right-hand side of another kind.
 */
public final class Embedding<S, R> implements CentralPath<S, R> {
    // A step that ends too far from the path is shortened by this factor, so many times at most.
    private static final double BACKTRACK = 0.9;
    private static final int MOST_BACKTRACKS = 30;

    /** The errors of a solve are held to the share of the residuals that it removes, but to no less than this. */
    private static final double LEAST_HELD_SHARE = 0.1;

    /**
     * A step removes only a share of the residuals, so errors at the inner rule's floor would pile up and hold them there while
     * mu falls. Refining a direct solve further costs little.
     */
    private static final double DIRECT_FLOOR_SHARE = 1e-2;

    private final EmbeddablePath<S, R> path;
    private final NewtonSteps<S, R> solver;
    private final Progress progress;
    private final InteriorPoint iterate;
    private double residualShare = 1;
    private boolean knowsResponse;

    /** What a unit of theta adds to the equation that holds the objectives together. */
    private double stiffness;

    /** The product of all changes of tau so far. */
    private double tau;

    private double kappa;
    private double kappaTarget;
    private double theta;
    private double thetaSetAside;

    Embedding(EmbeddablePath<S, R> path, NewtonSteps<S, R> solver, Progress progress) {
        this.path = path;
        this.solver = solver;
        this.progress = progress;
        iterate = progress.iterate;
    }

    @Override
    public void begin() {
        path.begin();
        path.weakenProximalTerms();
        tau = 1;
        kappa = iterate.order() > 0 ? iterate.mu() : 1;
        // Dividing by tau scales the residuals once and the gap twice, and inner rules tie the one to the other.
        progress.measureGapBy(() -> tau * (iterate.gap() + kappa));
    }

    @Override
    public Tuning tuning() {
        return new Tuning(true, 3, 0, 0, USUAL_PREDICTOR_SLACK, path.tuning().correctors());
    }

    @Override
    public void beginIteration(boolean direct) {
        progress.limitFloors(direct ? DIRECT_FLOOR_SHARE : 1);
        path.beginIteration(direct);
    }

    @Override
    public S scaling() {
        knowsResponse = false;
        return path.scaling();
    }

    @Override
    public boolean regulariseMore(double excess) {
        return path.regulariseMore(excess);
    }

    @Override
    public R aimAt(double mu) {
        if (!knowsResponse) {
            findResponse();
        }
        removeInStepWith(mu);
        kappaTarget = mu - kappa;
        return path.aimAt(mu);
    }

    @Override
    public R correct(double mu) {
        removeInStepWith(mu);
        kappaTarget = mu - kappa - theta * kappaChange();
        return withoutResponse(path.correct(mu));
    }

    @Override
    public R aimAtCentre(double mu, StepLengths present) {
        thetaSetAside = theta;
        return withoutResponse(path.aimAtCentre(mu, present));
    }

    @Override
    public void undoCentring() {
        theta = thetaSetAside;
        path.undoCentring();
    }

    /**
     * The objectives' own equation would subtract numbers that are far larger than the gap. This one follows from it and
     * from the other equations, and has only terms of the gap's size, so it bears an inexact solve.
     */
    @Override
    public void complete() {
        theta = (kappaTarget + path.recoverSlope() + residualShare * (iterate.gap() + kappa)) / stiffness;
        path.addResponse(theta);
    }

    @Override
    public void reach(double share, StepLengths steps) {
        path.reach(share, steps);
        double ofScalars = share / Math.max(0, Math.max(-theta, -kappaChange() / kappa));
        steps.set(Math.min(ofScalars, steps.primal()), steps.dual());
    }

    @Override
    public double gapAfter(double primalStep, double dualStep) {
        return path.gapAfter(primalStep, dualStep);
    }

    @Override
    public void chooseSteps(StepLengths steps) {
        reachCentrally(path.embeddedShare(), steps);
    }

    @Override
    public void chooseSafeSteps(StepLengths steps) {
        reachCentrally(SAFE_SHARE, steps);
    }

    @Override
    public void move(StepLengths steps) {
        double step = steps.primal();
        double newTau = 1 + step * theta;
        kappa = (kappa + step * kappaChange()) / newTau;
        tau *= newTau;
        path.divideBy(newTau, theta);
        removeShare((residualShare + theta) / newTau);
        path.move(steps);
    }

    private void findResponse() {
        knowsResponse = true;
        removeShare(0.5);
        progress.removeOnly(1);
        solver.solve(path.aimAt(0), progress);
        // For an exact solve this is kappa, and sums of squares. An inexact one may not take it below kappa.
        stiffness = kappa + Math.abs(iterate.gap() - path.takeResponse());
    }

    private void removeInStepWith(double mu) {
        removeShare(iterate.mu() > 0 ? Math.max(0, 1 - mu / iterate.mu()) : 1);
        progress.removeOnly(Math.max(LEAST_HELD_SHARE, residualShare));
    }

    private void removeShare(double share) {
        residualShare = share;
        path.removeShare(share);
    }

    /** Turns the guess into one for V. */
    private R withoutResponse(R side) {
        path.removeFromGuess(theta);
        return side;
    }

    private void reachCentrally(double share, StepLengths steps) {
        reach(share, steps);
        for (int k = 0; k < MOST_BACKTRACKS && !path.isCentralAfter(steps.primal()); k++) {
            steps.set(BACKTRACK * steps.primal(), BACKTRACK * steps.dual());
        }
    }

    private double kappaChange() {
        return kappaTarget - kappa * theta;
    }
}

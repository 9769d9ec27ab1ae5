package dev.slackline.ipm.internal.conic;

import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.program.ProgramConvergence;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;

/** Carries the points and rays of a conic program's run back to the original, and has them checked. */
final class ConicConvergence extends ProgramConvergence {
    private final ConicVerifier verifier;
    private final Termination<Solution> termination;
    private final ConicForm form;
    private final Iterate iterate;
    private final boolean wantsOnlyFeasible;
    private final double[] bestX;
    private final double[] bestY;
    private double[] bestZ = {};

    /** After an improving ray has been found, a run is there only for a feasible point. */
    ConicConvergence(
            ConicVerifier verifier,
            Termination<Solution> termination,
            ConicForm form,
            Iterate iterate,
            Progress progress) {
        super(iterate, progress, termination);
        this.verifier = verifier;
        this.termination = termination;
        this.form = form;
        this.iterate = iterate;
        wantsOnlyFeasible = termination.hasPrimalRay();
        bestX = new double[iterate.x.length];
        bestY = new double[iterate.y.length];
    }

    @Override
    public double objective(double value) {
        return form.objective(value);
    }

    /** The objectives of an iterate part as it nears a ray. Where they agree, purifying it would be long and in vain. */
    @Override
    public void afterStall() {
        double parting = Math.abs(iterate.dualObjective() - iterate.primalObjective()) / gapScale();
        if (parting <= Math.sqrt(termination.tolerance())) {
            return;
        }
        if (termination.claim() == null && !offerDualRay(iterate.y, true) && !wantsOnlyFeasible) {
            termination.offerPrimalRay(form.primalRay(iterate.x), true);
        }
    }

    @Override
    protected double gapScale() {
        return verifier.linear.gapScale(objective(iterate.primalObjective())) / form.objectiveUnit();
    }

    @Override
    protected void remember() {
        Vectors.copy(iterate.x, bestX);
        Vectors.copy(iterate.y, bestY);
        bestZ = iterate.pairs.netMultipliers(iterate.z);
        System.arraycopy(iterate.conicZ, 0, bestZ, 0, iterate.conicZ.length);
    }

    @Override
    protected Residuals offerRemembered() {
        Solution point = form.solution(bestX, bestY, bestZ);
        termination.offer(point);
        Residuals errors = verifier.residuals(point);
        termination.offerFeasible(point);
        return wantsOnlyFeasible ? new Residuals(0, errors.primal(), 0, 0) : errors;
    }

    @Override
    protected double normOfX() {
        return Vectors.norm(iterate.x);
    }

    @Override
    protected double normOfY() {
        return Vectors.norm(iterate.y);
    }

    @Override
    protected boolean offerDualRays() {
        return offerDualRay(iterate.y, false);
    }

    @Override
    protected boolean offerPrimalRays() {
        return !wantsOnlyFeasible && termination.offerPrimalRay(form.primalRay(iterate.x), false);
    }

    /** In the embedding no ray hides behind a point that has passed. */
    @Override
    protected void offerStepThatRunsOff() {}

    private boolean offerDualRay(double[] y, boolean repairing) {
        return termination.offerDualRay(form.dualRay(y), repairing);
    }
}

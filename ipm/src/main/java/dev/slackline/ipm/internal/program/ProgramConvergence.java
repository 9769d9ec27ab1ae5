package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.method.InteriorPoint;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Residuals;

/**
 * Tests the iterates of a scaled program. Cheap estimates say when a point or a ray looks good; only then is
 * it carried back to the original program and checked there.
 */
public abstract class ProgramConvergence implements ConvergenceTest {
    /** The check is tried once the estimated infeasibilities, which are in other units, are within this of tolerance. */
    private static final double INFEASIBILITY_LEEWAY = 1e4;

    /** An objective that outgrows the other side's data and residual by this factor suggests a ray. */
    private static final double DIVERGENCE = 1e3;

    /** Beyond this factor, a run that has given no ray will not give one. */
    private static final double RUNAWAY = 1e25;

    private final InteriorPoint iterate;
    private final Progress progress;
    private final Termination<?> termination;
    private double bestEstimate = Double.POSITIVE_INFINITY;
    private boolean bestIsUnchecked;
    private boolean diverged;
    private double primalReach;
    private double dualReach;

    protected ProgramConvergence(InteriorPoint iterate, Progress progress, Termination<?> termination) {
        this.iterate = iterate;
        this.progress = progress;
        this.termination = termination;
    }

    /** Returns about what the check divides the gap by at this iterate, in the iterate's units. */
    protected abstract double gapScale();

    /** Keeps a copy of the iterate. */
    protected abstract void remember();

    /** Offers that copy to the termination, and returns its errors on the original program. */
    protected abstract Residuals offerRemembered();

    protected abstract double normOfX();

    protected abstract double normOfY();

    /** Offers dy and y as proofs of infeasibility, and tells whether either is one. */
    protected abstract boolean offerDualRays();

    /** Offers dx and x as improving rays, and tells whether either is one. */
    protected abstract boolean offerPrimalRays();

    /** Offers dx as a ray from a point that has passed as optimal, if the {@link LastStep} suggests one. */
    protected abstract void offerStepThatRunsOff();

    @Override
    public double examine() {
        double tolerance = termination.tolerance();
        double objectiveSize = gapScale();
        progress.aimForGap(tolerance * objectiveSize);
        double complementarity = iterate.gap() / objectiveSize;
        double gap = Math.abs(iterate.primalObjective() - iterate.dualObjective()) / objectiveSize;
        double infeasibility = Math.max(progress.relativePrimalInfeasibility(), progress.relativeDualInfeasibility());
        double error = Math.max(Math.max(complementarity, gap), infeasibility);
        boolean looksOptimal = complementarity <= tolerance && infeasibility <= INFEASIBILITY_LEEWAY * tolerance;
        if (looksOptimal) {
            if (bestIsUnchecked && bestEstimate < error) {
                checkBest();
            }
            rememberWith(error);
            Residuals checked = checkBest();
            error = checked.worst();
            // The products are small enough, so what is left of the gap comes from the infeasibilities.
            double ofGap = complementarity < checked.gap() / 2 ? checked.gap() : 0;
            double primal = Math.max(checked.primal(), ofGap) / tolerance;
            double dual = Math.max(checked.dual(), ofGap) / tolerance;
            progress.lowerFloors(swapsSides() ? dual : primal, swapsSides() ? primal : dual);
        } else if (error < bestEstimate) {
            rememberWith(error);
        }
        if (termination.claim() == Status.OPTIMAL && progress.iteration() > 0) {
            offerStepThatRunsOff();
        }
        diverged = termination.claim() == null && diverges();
        return error;
    }

    @Override
    public boolean isExhausted() {
        return diverged;
    }

    @Override
    public void offerBest() {
        if (bestIsUnchecked && termination.claim() != Status.OPTIMAL) {
            checkBest();
        }
    }

    private void rememberWith(double error) {
        remember();
        bestEstimate = Math.min(bestEstimate, error);
        bestIsUnchecked = true;
    }

    private Residuals checkBest() {
        Residuals checked = offerRemembered();
        bestIsUnchecked = false;
        return checked;
    }

    /** On an infeasible problem the dual objective diverges, and on an unbounded one the primal. Offers the rays. */
    private boolean diverges() {

        if (progress.iteration() == 0) {
            primalReach = 1 + normOfX();
            dualReach = 1 + normOfY() + iterate.multiplierNorm();
            return false;
        }
        double dualGrowth =
                iterate.dualObjective() / ((1 + progress.costNorm() + iterate.dualInfeasibility()) * primalReach);
        double primalGrowth = -iterate.primalObjective()
                / ((1 + progress.rightHandSideNorm() + iterate.primalInfeasibility()) * dualReach);
        boolean stuck = progress.lastStep() < 1 / DIVERGENCE;
        if ((dualGrowth > DIVERGENCE || stuck) && offerDualRays()) {
            return true;
        }
        if ((primalGrowth > DIVERGENCE || stuck) && offerPrimalRays()) {
            return true; // Unbounded if there is a feasible point, and that is still to be found.
        }
        return Math.max(dualGrowth, primalGrowth) > RUNAWAY;
    }
}

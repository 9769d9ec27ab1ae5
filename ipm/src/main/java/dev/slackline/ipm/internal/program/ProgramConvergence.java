package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.engine.Engine;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.ProgramForm;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.sparse.internal.Vectors;

/**
 * Tests the iterates of a presolved, scaled program. Cheap estimates say when a point or a ray looks good; only then is
 * it carried back to the original program and checked there.
 */
final class ProgramConvergence implements ConvergenceTest {
    /** The check is tried once the estimated infeasibilities, which are in other units, are within this of tolerance. */
    private static final double INFEASIBILITY_LEEWAY = 1e4;

    /** An objective that outgrows the other side's data and residual by this factor suggests a ray. */
    private static final double DIVERGENCE = 1e3;

    /** Beyond this factor, a run that has given no ray will not give one. */
    private static final double RUNAWAY = 1e25;

    /** A last step of this share of x is long, and one that nears no bound by this share of itself is unblocked. */
    private static final double RAY_SHARE = 1e-3;

    private final ProgramVerifier verifier;
    private final Termination<Solution> termination;
    private final Engine engine;
    private final Presolve presolve;
    private final ProgramForm scaled;
    private final double[] bestX;
    private final double[] bestY;
    private final double[] bestZ;
    private double bestEstimate = Double.POSITIVE_INFINITY;
    private boolean bestIsUnchecked;
    private boolean diverged;
    private double primalReach;
    private double dualReach;

    ProgramConvergence(
            ProgramVerifier verifier,
            Termination<Solution> termination,
            Presolve presolve,
            ProgramForm scaled,
            Engine engine) {
        this.verifier = verifier;
        this.termination = termination;
        this.engine = engine;
        this.presolve = presolve;
        this.scaled = scaled;
        bestX = new double[scaled.form.columns];
        bestY = new double[scaled.form.rows];
        bestZ = new double[engine.iterate.z.length];
    }

    @Override
    public double examine() {
        double tolerance = termination.tolerance();
        Iterate iterate = engine.iterate;
        double objectiveSize = verifier.gapScale(objective(iterate.primalObjective())) / scaled.scaling.objectiveUnit();
        engine.progress.aimForGap(tolerance * objectiveSize);
        double complementarity = iterate.gap() / objectiveSize;
        double gap = Math.abs(iterate.primalObjective() - iterate.dualObjective()) / objectiveSize;
        double infeasibility =
                Math.max(engine.progress.relativePrimalInfeasibility(), engine.progress.relativeDualInfeasibility());
        double error = Math.max(Math.max(complementarity, gap), infeasibility);
        boolean looksOptimal = complementarity <= tolerance && infeasibility <= INFEASIBILITY_LEEWAY * tolerance;
        if (looksOptimal) {
            if (bestIsUnchecked && bestEstimate < error) {
                checkBest();
            }
            remember(iterate, error);
            Residuals checked = checkBest();
            error = checked.worst();
            // The products are small enough, so what is left of the gap comes from the infeasibilities.
            double ofGap = complementarity < checked.gap() / 2 ? checked.gap() : 0;
            double primal = Math.max(checked.primal(), ofGap) / tolerance;
            double dual = Math.max(checked.dual(), ofGap) / tolerance;
            engine.progress.lowerFloors(swapsSides() ? dual : primal, swapsSides() ? primal : dual);
        } else if (error < bestEstimate) {
            remember(iterate, error);
        }
        if (termination.claim() == Status.OPTIMAL
                && engine.progress.iteration() > 0
                && !swapsSides()
                && runsOff()
                && offerPrimalRay(engine.stepper.direction().dx, true)) {
            termination.offerFeasible(verifier.withoutDuals(termination.best().x()));
        }
        diverged = termination.claim() == null && diverges();
        return error;
    }

    @Override
    public boolean isExhausted() {
        return diverged;
    }

    @Override
    public boolean swapsSides() {
        return presolve.isDual();
    }

    @Override
    public double objective(double value) {
        return (swapsSides() ? -1 : 1)
                * scaled.objective(value)
                * verifier.program.sense().sign()
                * scaled.program().sense().sign();
    }

    @Override
    public void offerBest() {
        if (bestIsUnchecked && termination.claim() != Status.OPTIMAL) {
            checkBest();
        }
    }

    private void remember(Iterate iterate, double error) {
        Vectors.copy(iterate.x, bestX);
        Vectors.copy(iterate.y, bestY);
        Vectors.copy(iterate.z, bestZ);
        bestEstimate = Math.min(bestEstimate, error);
        bestIsUnchecked = true;
    }

    private Residuals checkBest() {
        bestIsUnchecked = false;
        double[] net = engine.iterate.pairs.netMultipliers(bestZ);
        return verifier.offer(presolve, scaled.solution(bestX, bestY, net), termination);
    }

    /** On an infeasible problem the dual objective diverges, and on an unbounded one the primal. Offers the rays. */
    private boolean diverges() {
        Iterate iterate = engine.iterate;
        Direction direction = engine.stepper.direction();
        if (engine.progress.iteration() == 0) {
            primalReach = 1 + Vectors.norm(iterate.x);
            dualReach = 1 + Vectors.norm(iterate.y) + iterate.multiplierNorm();
            return false;
        }
        double dualGrowth = iterate.dualObjective()
                / ((1 + engine.progress.costNorm() + iterate.dualInfeasibility()) * primalReach);
        double primalGrowth = -iterate.primalObjective()
                / ((1 + engine.progress.rightHandSideNorm() + iterate.primalInfeasibility()) * dualReach);
        boolean stuck = engine.progress.lastStep() < 1 / DIVERGENCE;
        if ((dualGrowth > DIVERGENCE || stuck) && (offerDualRay(direction.dy) || offerDualRay(iterate.y))) {
            return true;
        }
        if ((primalGrowth > DIVERGENCE || stuck)
                && (offerPrimalRay(direction.dx, false) || offerPrimalRay(iterate.x, false))) {
            return true; // Unbounded if there is a feasible point, and that is still to be found.
        }
        return Math.max(dualGrowth, primalGrowth) > RUNAWAY;
    }

    /** A ray with a slope near the tolerance lets a point pass as optimal. It shows as a long step that nothing blocks. */
    private boolean runsOff() {
        Direction last = engine.stepper.direction();
        double length = Vectors.maxAbs(last.dx);
        double approach = 0;
        for (double change : last.ds) {
            approach = Math.max(approach, -change);
        }
        return length > RAY_SHARE * Vectors.maxAbs(engine.iterate.x)
                && approach < RAY_SHARE * length
                && Vectors.dot(engine.iterate.form.cost, last.dx) < 0;
    }

    private boolean offerDualRay(double[] y) {
        double[] ray = presolve.restoreDualRay(scaled.scaling.unscaledRows(y));
        return swapsSides() ? termination.offerPrimalRay(ray, false) : termination.offerDualRay(ray, false);
    }

    private boolean offerPrimalRay(double[] x, boolean repairing) {
        double[] ray = presolve.restorePrimalRay(scaled.scaling.unscaledColumns(x));
        return swapsSides() ? termination.offerDualRay(ray, repairing) : termination.offerPrimalRay(ray, repairing);
    }
}

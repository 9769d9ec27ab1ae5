package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.driver.Engine;
import dev.slackline.ipm.internal.driver.Judge;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.form.ProgramForm;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Judges the iterates of a presolved, scaled program. Cheap estimates say when a point or a ray looks good; only then is
 * it carried back to the original program and checked there.
 */
final class ProgramJudge implements Judge<Engine> {
    /** The check is tried once the estimated infeasibilities, which are in other units, are within this of tolerance. */
    private static final double INFEASIBILITY_LEEWAY = 1e4;

    /** An objective that outgrows the other side's data and residual by this factor suggests a ray. */
    private static final double DIVERGENCE = 1e3;

    /** Beyond this factor, a run that has given no ray will not give one. */
    private static final double RUNAWAY = 1e25;

    /** A last step of this share of x is long, and one that nears no bound by this share of itself is unblocked. */
    private static final double RAY_SHARE = 1e-3;

    private final Findings findings;
    private final Presolve presolve;
    private final ProgramForm scaled;
    private final double[] bestX;
    private final double[] bestY;
    private final double[] bestZ;
    private double bestEstimate = Double.POSITIVE_INFINITY;
    private boolean bestIsUnchecked;
    private double error;
    private double primalReach = Double.NaN;
    private double dualReach = Double.NaN;

    ProgramJudge(Findings findings, Presolve presolve, ProgramForm scaled) {
        this.findings = findings;
        this.presolve = presolve;
        this.scaled = scaled;
        bestX = new double[scaled.form.columns];
        bestY = new double[scaled.form.rows];
        bestZ = new double[scaled.form.columns];
    }

    @Override
    public @Nullable Status assess(Engine engine) {
        Iterate iterate = engine.iterate;
        double objectiveSize = findings.gapScale(objective(iterate.primalObjective())) / scaled.scaling.objectiveUnit();
        engine.progress.aimForGap(findings.tolerance * objectiveSize);
        double complementarity = iterate.gap() / objectiveSize;
        double gap = Math.abs(iterate.primalObjective() - iterate.dualObjective()) / objectiveSize;
        double infeasibility =
                Math.max(engine.progress.relativePrimalInfeasibility(), engine.progress.relativeDualInfeasibility());
        error = Math.max(Math.max(complementarity, gap), infeasibility);
        boolean looksOptimal =
                complementarity <= findings.tolerance && infeasibility <= INFEASIBILITY_LEEWAY * findings.tolerance;
        if (looksOptimal) {
            if (bestIsUnchecked && bestEstimate < error) {
                offerBest();
            }
            remember(iterate);
            Residuals checked = offerBest();
            error = checked.worst();
            // The products are small enough, so what is left of the gap comes from the infeasibilities.
            double ofGap = complementarity < checked.gap() / 2 ? checked.gap() : 0;
            engine.progress.lowerFloors(
                    Math.max(checked.primal(), ofGap) / findings.tolerance,
                    Math.max(checked.dual(), ofGap) / findings.tolerance);
        } else if (error < bestEstimate) {
            remember(iterate);
        }
        if (findings.claim() == Status.OPTIMAL
                && engine.progress.iteration() > 0
                && runsOff(engine)
                && offerPrimalRay(engine.stepper.direction().dx, true)) {
            findings.offerFeasible(findings.solution().x());
        }
        Status claim = findings.claim();
        return claim != null ? claim : lookForRays(engine);
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double objective(double value) {
        return scaled.objective(value)
                * findings.program.sense().sign()
                * scaled.program().sense().sign();
    }

    /** Hands the best iterate to the findings, if they have not seen it. */
    void conclude() {
        if (bestIsUnchecked && findings.claim() != Status.OPTIMAL) {
            offerBest();
        }
    }

    private void remember(Iterate iterate) {
        Vectors.copy(iterate.x, bestX);
        Vectors.copy(iterate.y, bestY);
        Arrays.fill(bestZ, 0);
        Pairs pairs = iterate.pairs;
        for (int k = 0; k < pairs.count; k++) {
            bestZ[pairs.column[k]] += pairs.sign[k] * iterate.z[k];
        }
        bestEstimate = Math.min(bestEstimate, error);
        bestIsUnchecked = true;
    }

    private Residuals offerBest() {
        bestIsUnchecked = false;
        return findings.offer(presolve.restore(scaled.solution(bestX, bestY, bestZ)));
    }

    /** On an infeasible problem the dual objective diverges, and on an unbounded one the primal. */
    private @Nullable Status lookForRays(Engine engine) {
        Iterate iterate = engine.iterate;
        Direction direction = engine.stepper.direction();
        if (engine.progress.iteration() == 0) {
            primalReach = 1 + Vectors.norm(iterate.x);
            dualReach = 1 + Vectors.norm(iterate.y) + iterate.multiplierNorm();
            return null;
        }
        double dualGrowth = iterate.dualObjective()
                / ((1 + engine.progress.costNorm() + iterate.dualInfeasibility()) * primalReach);
        double primalGrowth = -iterate.primalObjective()
                / ((1 + engine.progress.rightHandSideNorm() + iterate.primalInfeasibility()) * dualReach);
        boolean stuck = engine.progress.lastStep() < 1 / DIVERGENCE;
        if ((dualGrowth > DIVERGENCE || stuck) && (offerDualRay(direction.dy) || offerDualRay(iterate.y))) {
            return Status.INFEASIBLE;
        }
        if ((primalGrowth > DIVERGENCE || stuck)
                && (offerPrimalRay(direction.dx, false) || offerPrimalRay(iterate.x, false))) {
            return Status.STALLED; // Unbounded if there is a feasible point, and that is still to be found.
        }
        return Math.max(dualGrowth, primalGrowth) > RUNAWAY ? Status.STALLED : null;
    }

    /** A ray with a slope near the tolerance lets a point pass as optimal. It shows as a long step that nothing blocks. */
    private static boolean runsOff(Engine engine) {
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
        return findings.offerDualRay(presolve.restoreDualRay(scaled.scaling.unscaledRows(y)), false);
    }

    private boolean offerPrimalRay(double[] x, boolean repairing) {
        return findings.offerPrimalRay(presolve.restorePrimalRay(scaled.scaling.unscaledColumns(x)), repairing);
    }
}

package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.driver.Judge;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Judges the iterates of an SDP. Cheap estimates say when a point or a ray is worth a check on the user's data. */
final class SdpJudge implements Judge<SdpRun> {
    /** What a run is for. The last two are on an altered problem with the user's F1, ..., Fm, and so the same rays. */
    enum Goal {
        SOLUTION,
        FEASIBILITY,
        IMPROVING_RAY
    }

    /** A ray is tried when the objective along it outgrows its error by this factor. */
    private static final double DIVERGENCE = 1e6;

    /** Beyond this factor, a run that has given no ray will not give one. */
    private static final double RUNAWAY = 1e25;

    /** A semidefinite Z hides an error in the dual equations, so those may be this far from the tolerance. */
    private static final double DUAL_LEEWAY = 1e3;

    private final SdpFindings findings;
    private final Goal goal;
    private final SdpForm form;
    private final double rightHandSideSize;
    private final double costSize;
    private final double[] bestX;
    private final double[] bestY;
    private double bestEstimate = Double.POSITIVE_INFINITY;
    private boolean bestIsUnchecked;
    private double error;

    SdpJudge(SdpFindings findings, Goal goal, SdpForm form) {
        this.findings = findings;
        this.goal = goal;
        this.form = form;
        rightHandSideSize = 1 + Vectors.maxAbs(Vectors.of(form.b.length, findings.sdp::cost));
        costSize = 1 + Vectors.maxAbs(form.c);
        bestX = new double[form.c.length];
        bestY = new double[form.b.length];
    }

    @Override
    public @Nullable Status assess(SdpRun run) {
        SdpIterate iterate = run.iterate;
        double tolerance = findings.tolerance;
        double objectiveSize = 1 + Math.abs(iterate.primalObjective()) + Math.abs(iterate.dualObjective());
        run.progress.aimForGap(tolerance * objectiveSize);
        double complementarity = iterate.gap() / objectiveSize;
        double gap = Math.abs(iterate.primalObjective() - iterate.dualObjective()) / objectiveSize;
        double primal = form.unscaledNorm(iterate.primalResidual) / rightHandSideSize;
        double dual = iterate.dualInfeasibility() / costSize;
        error = Math.max(Math.max(complementarity, gap), Math.max(primal, dual / DUAL_LEEWAY));
        if (goal == Goal.SOLUTION && error < bestEstimate) {
            remember(iterate);
        }
        if (complementarity <= DUAL_LEEWAY * tolerance) {
            // Once the products are small, what is left of the gap comes from the infeasibilities.
            double ofGap = complementarity < gap / 2 ? gap : 0;
            run.progress.lowerFloors(Math.max(primal, ofGap) / tolerance, 0);
        }
        boolean proves = goal != Goal.IMPROVING_RAY && !findings.hasFeasiblePoint() && dual <= tolerance;
        if (error <= tolerance || (proves && (goal == Goal.FEASIBILITY || dualGrowth(run) > 1))) {
            bestIsUnchecked &= error > bestEstimate;
            findings.offer(form.solution(iterate.x, iterate.y));
        }
        if (Math.max(primalGrowth(run), dualGrowth(run)) > DIVERGENCE) {
            offerRays(run);
        }
        if (findings.claim() != null) {
            return findings.claim();
        }
        return isReached() || Math.max(primalGrowth(run), dualGrowth(run)) > RUNAWAY ? Status.STALLED : null;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double objective(double value) {
        return -value;
    }

    @Override
    public boolean swapsSides() {
        return true;
    }

    /** If the user's problem is infeasible X diverges, and if it is unbounded y does. */
    void offerRays(SdpRun run) {
        if (run.iterate.primalObjective() < 0) {
            findings.offerDualRay(form.split.restore(run.iterate.x));
        }
        findings.offerPrimalRay(form.variables(run.iterate.y));
        findings.offerPrimalRay(form.variables(run.direction.dy));
    }

    /** Hands the best iterate to the findings, if they have not seen it. */
    void conclude() {
        if (bestIsUnchecked && findings.claim() == null) {
            findings.offer(form.solution(bestX, bestY));
        }
    }

    private boolean isReached() {
        return switch (goal) {
            case SOLUTION -> findings.hasPrimalRay();
            case FEASIBILITY -> findings.hasFeasiblePoint() || error <= findings.tolerance;
            case IMPROVING_RAY -> error <= findings.tolerance;
        };
    }

    private void remember(SdpIterate iterate) {
        Vectors.copy(iterate.x, bestX);
        Vectors.copy(iterate.y, bestY);
        bestEstimate = error;
        bestIsUnchecked = true;
    }

    private static double primalGrowth(SdpRun run) {
        return -run.iterate.primalObjective() / (1 + run.progress.rightHandSideNorm() + run.iterate.primalInfeasibility());
    }

    private static double dualGrowth(SdpRun run) {
        return run.iterate.dualObjective() / (1 + run.progress.costNorm() + run.iterate.dualInfeasibility());
    }
}

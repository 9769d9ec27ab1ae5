package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.driver.Judge;
import dev.slackline.problems.Residuals;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Judges the iterates of an SDP. Cheap estimates say when a point or a ray is worth a check on the user's data. */
final class SdpJudge implements Judge<SdpRun> {

    /** A ray is tried when the objective along it outgrows its error by this factor. */
    private static final double DIVERGENCE = 1e6;

    /** Beyond this factor, a run that has given no ray will not give one. */
    private static final double RUNAWAY = 1e25;

    /** An infeasibility may be this far from the tolerance at a check: Z hides a dual one, and a projection a primal. */
    private static final double LEEWAY = 1e3;

    private final SdpFindings findings;
    private final Goal goal;
    private final SdpForm form;
    private final double rightHandSideSize;
    private final double costSize;
    private final double[] bestX;
    private final double[] bestY;
    private double bestEstimate = Double.POSITIVE_INFINITY;

    private double error;

    SdpJudge(SdpFindings findings, Goal goal, SdpForm form) {
        this.findings = findings;
        this.goal = goal;
        this.form = form;
        rightHandSideSize = 1 + Vectors.maxAbs(Vectors.of(form.b.length, findings.sdp::cost)) / form.primalUnit;
        costSize = 1 + Vectors.maxAbs(form.c);
        bestX = new double[form.c.length];
        bestY = new double[form.b.length];
    }

    @Override
    public @Nullable Status assess(SdpRun run) {
        SdpIterate iterate = run.iterate;
        double tolerance = findings.tolerance;
        double objectiveSize = Math.min(1, findings.units.objective() / (form.primalUnit * form.dualUnit))
                + Math.abs(iterate.primalObjective())
                + Math.abs(iterate.dualObjective());
        run.progress.aimForGap(tolerance * objectiveSize);
        double complementarity = iterate.gap() / objectiveSize;
        double gap = Math.abs(iterate.primalObjective() - iterate.dualObjective()) / objectiveSize;
        double primal = form.unscaledNorm(iterate.primalResidual) / rightHandSideSize;
        double dual = iterate.dualInfeasibility() / costSize;
        error = Math.max(Math.max(complementarity, gap), Math.max(primal, dual / LEEWAY));
        if (goal == Goal.SOLUTION && error < bestEstimate) {
            remember(iterate);
        }
        if (complementarity <= LEEWAY * tolerance) {
            double ofGap = Math.abs(Vectors.dot(iterate.y, iterate.primalResidual)) / objectiveSize;
            run.progress.lowerFloors(Math.max(primal, ofGap) / tolerance, 0);
        }
        double growth = Math.max(primalGrowth(run), dualGrowth(run));
        boolean wantsFeasible = !findings.hasFeasiblePoint() && (goal == Goal.FEASIBILITY || dualGrowth(run) > 1);
        if (goal == Goal.SOLUTION && complementarity <= tolerance && error <= LEEWAY * tolerance) {
            offerAsOptimal(run);
        } else if (wantsFeasible && dual <= LEEWAY * tolerance) {
            findings.offer(form.solution(iterate.x, iterate.y));
        }
        if (goal != Goal.SOLUTION || growth > DIVERGENCE) {
            offerRays(run);
        }
        if (findings.claim() != null) {
            return findings.claim();
        }
        boolean isReached = goal == Goal.FEASIBILITY ? findings.hasFeasiblePoint() : findings.hasPrimalRay();
        return isReached || growth > RUNAWAY ? Status.STALLED : null;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double objective(double value) {
        return -value * form.primalUnit * form.dualUnit;
    }

    @Override
    public boolean swapsSides() {
        return true;
    }

    /** If the user's problem is infeasible X diverges, and if it is unbounded y does. */
    void offerRays(SdpRun run) {
        if (run.iterate.primalObjective() < 0) {
            findings.offerDualRay(form.dualMatrix(run.iterate.x));
        }
        findings.offerPrimalRay(form.variables(run.iterate.y));
        findings.offerPrimalRay(form.variables(run.direction.dy));
    }

    /** Hands the best iterate to the findings. */
    void conclude() {
        if (Double.isFinite(bestEstimate) && findings.claim() == null) {
            findings.offer(form.solution(bestX, bestY));
        }
    }

    /** The check holds each equation to its own scale, so it can fail where the estimates pass. */
    private void offerAsOptimal(SdpRun run) {
        SdpIterate iterate = run.iterate;
        double tolerance = findings.tolerance;
        Residuals checked = findings.offer(form.solution(iterate.x, iterate.y));
        run.progress.lowerFloors(checked.dual() / tolerance, checked.primal() / tolerance);
        if (checked.dual() > tolerance) {
            findings.offer(form.solution(Projection.of(iterate), iterate.y));
        }
    }

    private void remember(SdpIterate iterate) {
        Vectors.copy(iterate.x, bestX);
        Vectors.copy(iterate.y, bestY);
        bestEstimate = error;
    }

    private static double primalGrowth(SdpRun run) {
        return -run.iterate.primalObjective()
                / (1 + run.progress.rightHandSideNorm() + run.iterate.primalInfeasibility());
    }

    private static double dualGrowth(SdpRun run) {
        return run.iterate.dualObjective() / (1 + run.progress.costNorm() + run.iterate.dualInfeasibility());
    }
}

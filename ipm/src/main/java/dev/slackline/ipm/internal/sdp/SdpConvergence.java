package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.path.SemidefinitePath;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;

/** Tests the iterates of an SDP. Cheap estimates say when a point or a ray is worth a check on the user's data. */
final class SdpConvergence implements ConvergenceTest {

    /** A ray is tried when the objective along it outgrows its error by this factor. */
    private static final double DIVERGENCE = 1e6;

    /** Beyond this factor, a run that has given no ray will not give one. */
    private static final double RUNAWAY = 1e25;

    /** The estimates may be this far from the tolerance at a check, since they are in other units and Z hides a dual error. */
    private static final double LEEWAY = 1e3;

    private final SdpVerifier verifier;
    private final Termination<Solution> termination;
    private final SemidefinitePath path;
    private final Iterate iterate;
    private final Progress progress;
    private final Purpose purpose;
    private final SdpForm form;
    private final double rightHandSideSize;
    private final double costSize;
    private final double[] bestX;
    private final double[] bestY;
    private double bestEstimate = Double.POSITIVE_INFINITY;

    SdpConvergence(
            SdpVerifier verifier,
            Termination<Solution> termination,
            Purpose purpose,
            SdpForm form,
            SemidefinitePath path,
            Progress progress) {
        this.verifier = verifier;
        this.termination = termination;
        this.purpose = purpose;
        this.form = form;
        this.path = path;
        this.progress = progress;
        iterate = path.iterate;
        rightHandSideSize = 1 + Vectors.maxAbs(Vectors.of(form.b.length, verifier.sdp::cost)) / form.primalUnit;
        costSize = 1 + Vectors.maxAbs(form.c);
        bestX = new double[form.c.length];
        bestY = new double[form.b.length];
    }

    @Override
    public double examine() {

        double tolerance = termination.tolerance();
        double objectiveSize = Math.min(1, verifier.units.objective() / (form.primalUnit * form.dualUnit))
                + Math.abs(iterate.primalObjective())
                + Math.abs(iterate.dualObjective());
        progress.aimForGap(tolerance * objectiveSize);
        double complementarity = iterate.gap() / objectiveSize;
        double gap = Math.abs(iterate.primalObjective() - iterate.dualObjective()) / objectiveSize;
        double primal = form.unscaledNorm(iterate.primalResidual) / rightHandSideSize;
        double dual = iterate.dualInfeasibility() / costSize;
        double error = Math.max(Math.max(complementarity, gap), Math.max(primal, dual / LEEWAY));
        if (purpose == Purpose.OPTIMUM && error < bestEstimate) {
            Vectors.copy(iterate.x, bestX);
            Vectors.copy(iterate.y, bestY);
            bestEstimate = error;
        }
        if (complementarity <= LEEWAY * tolerance) {

            double ofGap = Math.abs(Vectors.dot(iterate.y, iterate.primalResidual)) / objectiveSize;
            progress.lowerFloors(Math.max(primal, ofGap) / tolerance, 0);
        }

        boolean wantsFeasible = !termination.hasFeasiblePoint() && (purpose == Purpose.FEASIBILITY || dualGrowth() > 1);
        if (purpose == Purpose.OPTIMUM && complementarity <= tolerance && error <= LEEWAY * tolerance) {
            offerAsOptimal();
        } else if (wantsFeasible && dual <= LEEWAY * tolerance) {
            verifier.offer(form.solution(iterate.x, iterate.y), termination);
        }
        if (purpose == Purpose.FEASIBILITY || Math.max(primalGrowth(), dualGrowth()) > DIVERGENCE) {
            offerRays();
        }
        return error;
    }

    @Override
    public boolean isExhausted() {
        boolean isReached =
                purpose == Purpose.FEASIBILITY ? termination.hasFeasiblePoint() : termination.hasPrimalRay();
        return isReached || Math.max(primalGrowth(), dualGrowth()) > RUNAWAY;
    }

    @Override
    public double objective(double value) {
        return -value * form.primalUnit * form.dualUnit;
    }

    @Override
    public boolean swapsSides() {
        return true;
    }

    @Override
    public void afterStall() {
        offerRays();
    }

    /** If the user's problem is infeasible X diverges, and if it is unbounded y does. */
    private void offerRays() {
        if (iterate.primalObjective() < 0) {
            termination.offerDualRay(form.dualMatrix(iterate.x), false);
        }
        termination.offerPrimalRay(form.variables(iterate.y), false);
        termination.offerPrimalRay(form.variables(path.direction().dy), false);
    }

    @Override
    public void offerBest() {
        if (Double.isFinite(bestEstimate) && termination.claim() == null) {
            verifier.offer(form.solution(bestX, bestY), termination);
        }
    }

    /** The check holds each equation to its own scale, so it can fail where the estimates pass. */
    private void offerAsOptimal() {

        double tolerance = termination.tolerance();
        Residuals checked = verifier.offer(form.solution(iterate.x, iterate.y), termination);
        progress.lowerFloors(checked.dual() / tolerance, checked.primal() / tolerance);
    }

    private double primalGrowth() {
        return -iterate.primalObjective() / (1 + progress.rightHandSideNorm() + iterate.primalInfeasibility());
    }

    private double dualGrowth() {
        return iterate.dualObjective() / (1 + progress.costNorm() + iterate.dualInfeasibility());
    }
}

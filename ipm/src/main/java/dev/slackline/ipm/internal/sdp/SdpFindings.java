package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.internal.program.Findings;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.sparse.internal.Vectors;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best that is known of an SDP so far: a point, and perhaps a ray. Everything here is checked on its data. */
final class SdpFindings {
    final Sdp sdp;
    final double tolerance;
    private @Nullable Solution best;
    private Residuals bestResiduals = new Residuals(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private @Nullable Solution feasible;
    private @Nullable Ray dualRay;
    private @Nullable Ray primalRay;

    SdpFindings(Sdp sdp, double tolerance) {
        this.sdp = sdp;
        this.tolerance = tolerance;
    }

    /** Checks a point, and keeps it if it is the best so far, or the first that is feasible. */
    Residuals offer(Solution solution) {
        Residuals residuals = sdp.check(solution);
        if (residuals.worst() < bestResiduals.worst()) {
            best = solution;
            bestResiduals = residuals;
        }
        if (feasible == null && residuals.primal() <= tolerance && Double.isFinite(residuals.worst())) {
            feasible = solution;
        }
        return residuals;
    }

    void offerDualRay(double[] flattened) {
        double[] ray = normalised(flattened);
        dualRay = sdp.isProvedInfeasibleBy(ray, proofTolerance()) ? Ray.of(ray) : dualRay;
    }

    void offerPrimalRay(double[] direction) {
        double[] ray = normalised(direction);
        primalRay = sdp.isImprovingRay(ray, proofTolerance()) ? Ray.of(ray) : primalRay;
    }

    boolean hasFeasiblePoint() {
        return feasible != null;
    }

    boolean hasPrimalRay() {
        return primalRay != null;
    }

    double bestError() {
        return bestResiduals.worst();
    }

    /** Returns what has been proved, if anything. */
    @Nullable
    Status claim() {
        if (bestError() <= tolerance) {
            return Status.OPTIMAL;
        }
        if (dualRay != null) {
            return Status.INFEASIBLE;
        }
        return primalRay != null && feasible != null ? Status.UNBOUNDED : null;
    }

    /** Returns the result: the claim if there is one, and otherwise the status with which the work ended. */
    Result result(Status ending, Session session) {
        Status status = Objects.requireNonNullElse(claim(), Endings.graded(ending, bestError(), tolerance));
        Solution solution = status == Status.UNBOUNDED ? feasible : best;
        if (solution == null) {
            double[] zeros = new double[sdp.columns()];
            solution = Solution.of(zeros, new double[sdp.matrices().columns()], zeros);
        }
        Ray proof = switch (status) {
            case INFEASIBLE -> dualRay;
            case UNBOUNDED -> primalRay;
            default -> null;
        };
        Residuals residuals = solution.equals(best) ? bestResiduals : sdp.check(solution);
        return new Result(status, solution, residuals, Optional.ofNullable(proof), session.statistics());
    }

    private double proofTolerance() {
        return Math.min(tolerance, Findings.LOOSEST_PROOF);
    }

    private static double[] normalised(double[] ray) {
        double unit = Equilibration.powerOfTwoNear(Vectors.maxAbs(ray));
        return Vectors.of(ray.length, k -> ray[k] / unit);
    }
}

package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.internal.program.Findings;
import dev.slackline.ipm.internal.program.RayRepair;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.check.SdpUnits;
import dev.slackline.sparse.internal.Vectors;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best that is known of an SDP so far: a point, and perhaps a ray. Everything here is checked on its data. */
final class SdpFindings {
    final Sdp sdp;
    final double tolerance;
    final SdpUnits units;
    private final BlockLayout layout;
    private @Nullable Solution best;
    private Residuals bestResiduals = new Residuals(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private @Nullable Solution feasible;
    private @Nullable Ray dualRay;
    private @Nullable Ray primalRay;

    SdpFindings(Sdp sdp, double tolerance) {
        this.sdp = sdp;
        this.tolerance = tolerance;
        layout = new BlockLayout(sdp.blockSizes());
        units = SdpUnits.of(layout, sdp.matrices(), sdp::cost);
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

    /** Noise is dropped by whole rows and columns, which keeps a matrix semidefinite. */
    void offerDualRay(double[] flattened) {
        BlockAlgebra algebra = new BlockAlgebra(layout);
        double[] diagonal = algebra.diagonal(flattened);
        double[] sizes = new double[flattened.length];
        algebra.setEntries(sizes, (i, j, k) -> Math.min(diagonal[i] / dualSize(i), diagonal[j] / dualSize(j)));
        double[] proof =
                RayRepair.firstProof(flattened, sizes, ray -> sdp.isProvedInfeasibleBy(ray, proofTolerance()), null);
        dualRay = proof == null ? dualRay : Ray.of(proof);
    }

    void offerPrimalRay(double[] direction) {
        double[] sizes =
                Vectors.of(direction.length, j -> Math.abs(direction[j]) / SdpForm.factorFor(sdp.matrices(), j + 1));
        double[] proof = RayRepair.firstProof(direction, sizes, ray -> sdp.isImprovingRay(ray, proofTolerance()), null);
        primalRay = proof == null ? primalRay : Ray.of(proof);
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
        if (dualRay != null) {
            return Status.INFEASIBLE;
        }
        if (primalRay != null) {
            return feasible != null ? Status.UNBOUNDED : null;
        }
        return bestError() <= tolerance ? Status.OPTIMAL : null;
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

    /** A row of Y is in the inverse of the units of that row of the data. */
    private double dualSize(int row) {
        double size = SdpForm.rowNorm(units.rowSizes(), row);
        return size > 0 ? 1 / size : 1;
    }
}

package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.ipm.internal.termination.RayRepair;
import dev.slackline.ipm.internal.termination.SolutionVerifier;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.check.SdpUnits;
import dev.slackline.problems.internal.rays.Rays;
import dev.slackline.problems.internal.rays.SdpDirection;
import dev.slackline.problems.internal.rays.SdpMultipliers;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The checks of an SDP, which also clean up a ray that fails only by noise. */
final class SdpVerifier extends SolutionVerifier {
    final Sdp sdp;
    final SdpUnits units;
    private final BlockLayout layout;
    private final Workers workers;

    SdpVerifier(Sdp sdp, Workers workers) {
        super(sdp, sdp.matrices().columns());
        this.sdp = sdp;
        this.workers = workers;
        layout = new BlockLayout(sdp.blockSizes());
        units = SdpUnits.of(layout, sdp.matrices(), sdp::cost);
    }

    /** Offers a point, also as a feasible one, and returns its errors. */
    Residuals offer(Solution point, Termination<Solution> termination) {
        if (Double.isFinite(termination.offer(point))) {
            termination.offerFeasible(point);
        }
        return residuals(point);
    }

    /** Noise is dropped by whole rows and columns, which keeps a matrix semidefinite. */
    @Override
    public double @Nullable [] dualRay(double[] flattened, double tolerance) {
        BlockAlgebra algebra = new BlockAlgebra(layout);
        double[] diagonal = algebra.diagonal(flattened);
        double[] sizes = new double[flattened.length];
        algebra.setEntries(sizes, (i, j, k) -> Math.min(diagonal[i] / dualSize(i), diagonal[j] / dualSize(j)));
        Rays rays = (y, threads) -> new SdpMultipliers(layout, sdp.matrices(), y, threads);
        return RayRepair.firstProof(flattened, sizes, rays, tolerance, workers);
    }

    @Override
    public double @Nullable [] primalRay(double[] direction, double tolerance) {
        double[] sizes =
                Vectors.of(direction.length, j -> Math.abs(direction[j]) / SdpForm.factorFor(sdp.matrices(), j + 1));
        Rays rays = (d, threads) -> new SdpDirection(layout, sdp.matrices(), units.rowSizes(), sdp::cost, d, threads);
        return RayRepair.firstProof(direction, sizes, rays, tolerance, workers);
    }

    /** A row of Y is in the inverse of the units of that row of the data. */
    private double dualSize(int row) {
        double size = SdpForm.rowNorm(units.rowSizes(), row);
        return size > 0 ? 1 / size : 1;
    }
}

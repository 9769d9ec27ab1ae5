package dev.slackline.ipm.internal.termination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.rays.FarkasRays;
import dev.slackline.problems.internal.rays.Rays;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import org.junit.jupiter.api.Test;

class RayRepairTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Test
    void eachVersionHasLessNoise() {
        double[] ray = {4, 4e-5, 4e-10};
        assertThat(RayRepair.versions(ray, ray))
                .containsExactly(new double[] {1, 1e-5, 1e-10}, new double[] {1, 1e-5, 0}, new double[] {1, 0, 0});
    }

    @Test
    void aRayThatHasOverflowedHasNoVersion() {
        double[] ray = {1, NONE};
        assertThat(RayRepair.versions(ray, ray)).isEmpty();
    }

    /** The rows are x &ge; 1, -x &ge; 0 and w &ge; 0, for free x and w. */
    @Test
    void noiseOnARowThatHasNoPartInTheProofIsDropped() {
        Rays rays = new FarkasRays(
                CsrMatrix.fromDense(new double[][] {{1, 0}, {-1, 0}, {0, 1}}),
                new Intervals(3, i -> i == 0 ? 1 : 0, i -> NONE),
                new Intervals(2, j -> -NONE, j -> NONE));
        double[] noisy = {1, 1 + 1e-11, 1e-10};
        double[] proof = RayRepair.firstProof(noisy, noisy, rays, 1e-8, Workers.serial());
        assertThat(proof[0]).isCloseTo(proof[1], within(1e-15));
        assertThat(proof[2]).isZero();
        double[] far = {1, 2, 0};
        assertThat(RayRepair.firstProof(far, far, rays, 1e-8, Workers.serial())).isNull();
    }
}

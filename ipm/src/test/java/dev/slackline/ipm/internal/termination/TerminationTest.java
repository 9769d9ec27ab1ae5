package dev.slackline.ipm.internal.termination;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.ipm.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A point here is its own error, and a ray is a proof if its first element is positive. */
class TerminationTest {
    private static final double[] PROOF = {1};
    private static final double[] NO_PROOF = {-1};

    private final Termination<Double> termination = new Termination<>(new Errors(), 1e-8);

    private static final class Errors implements Verifier<Double> {
        @Override
        public double error(Double point) {
            return point;
        }

        @Override
        public Double retain(Double point) {
            return point;
        }

        @Override
        public Double origin() {
            return 99.0;
        }

        @Override
        public double[] dualRay(double[] candidate, double tolerance) {
            return candidate[0] > 0 ? candidate : null;
        }

        @Override
        public double[] primalRay(double[] candidate, double tolerance) {
            return dualRay(candidate, tolerance);
        }

        @Override
        public boolean isFeasible(Double point, double tolerance) {
            return point < 1;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1e-9, TIME_LIMIT, OPTIMAL",
        "1e-5, STALLED, INACCURATE",
        "1e-3, STALLED, STALLED",
        "1e-5, TIME_LIMIT, TIME_LIMIT"
    })
    void theBestPointNamesTheStatus(double best, Status ending, Status expected) {
        termination.offer(best);
        termination.offer(0.5);
        termination.offer(Double.NaN);
        assertThat(termination.verdict(ending).status()).isEqualTo(expected);
        assertThat(termination.verdict(ending).point()).isEqualTo(best);
    }

    @Test
    void onlyACheckedCertificateOverrulesAPointWithinTheTolerance() {
        termination.offer(1e-9);
        assertThat(termination.offerDualRay(NO_PROOF, false)).isFalse();
        assertThat(termination.claim()).isEqualTo(Status.OPTIMAL);
        termination.offerDualRay(PROOF, false);
        termination.offerDualRay(NO_PROOF, false);
        assertThat(termination.verdict(Status.STALLED).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(termination
                        .verdict(Status.STALLED)
                        .certificate()
                        .orElseThrow()
                        .toArray())
                .containsExactly(PROOF);
    }

    @Test
    void anImprovingRayNeedsAFeasiblePoint() {
        termination.offerPrimalRay(PROOF, false);
        termination.offerFeasible(2.0);
        assertThat(termination.verdict(Status.STALLED).status()).isEqualTo(Status.STALLED);
        assertThat(termination.verdict(Status.STALLED).certificate()).isEmpty();
        termination.offerFeasible(0.5);
        assertThat(termination.verdict(Status.STALLED).status()).isEqualTo(Status.UNBOUNDED);
        assertThat(termination.verdict(Status.STALLED).point()).isEqualTo(0.5);
    }

    @Test
    void aResetForgetsEverything() {
        termination.offer(1e-9);
        termination.offerDualRay(PROOF, false);
        termination.reset(1e-8);
        assertThat(termination.verdict(Status.CANCELLED).status()).isEqualTo(Status.CANCELLED);
        assertThat(termination.verdict(Status.CANCELLED).point()).isEqualTo(99.0);
    }
}

package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.sparse.CsrMatrix;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ChecksOfAnswersTest {
    private static Solution point(double x, double y, double z) {
        return Solution.of(new double[] {x}, new double[] {y}, new double[] {z});
    }

    @Test
    void eachKindOfErrorShowsInItsOwnResidual() throws IOException {
        Program program = Texts.read(".lp", "min 2 x + 1~st~x >= 3~end");
        assertThat(program.check(point(3, 2, 0))).isEqualTo(new Residuals(7, 0, 0, 0));
        assertThat(program.check(point(2, 2, 0)).primal()).isGreaterThan(0.1);
        assertThat(program.check(point(3, 1, 0)).dual()).isGreaterThan(0.1);
        assertThat(program.check(point(3, 3, -1)).dual())
                .as("a price on a missing bound")
                .isGreaterThan(0.1);
        assertThat(program.check(point(4, 2, 0)).gap()).isGreaterThan(0.1);
        assertThat(program.check(point(Double.NaN, 2, 0)).worst()).isInfinite();
    }

    @Test
    void aHugeSolutionIsNoProofOfInfeasibility() throws IOException {
        assertThat(Texts.read(".lp", "min x~st~1e-12 x >= 1~end").isProvedInfeasibleBy(new double[] {1}, 1e-8))
                .isFalse();
        Program infeasible = Texts.read(".lp", "min x~st~- x >= 1~end");
        assertThat(infeasible.isProvedInfeasibleBy(new double[] {1}, 1e-8)).isTrue();
        assertThat(infeasible.isProvedInfeasibleBy(new double[] {-1}, 1e-8)).isFalse();
    }

    @Test
    void aRayMustEscapeEveryBoundAndAllCurvature() throws IOException {
        double[] ray = {1};
        assertThat(Texts.read(".lp", "max x~end").isImprovingRay(ray, 1e-8)).isTrue();
        assertThat(Texts.read(".lp", "max x~st~1e-12 x <= 1~end").isImprovingRay(ray, 1e-8))
                .isFalse();
        assertThat(Texts.read(".lp", "max x - [ x ^ 2 ] / 2~end").isImprovingRay(ray, 1e-8))
                .isFalse();
    }

    @Test
    void anLcpIsJudgedOnItsOwnSlack() {
        Lcp lcp = Lcp.of(CsrMatrix.fromDense(new double[][] {{2}}), -4);
        double[] none = {};
        assertThat(lcp.check(Solution.of(new double[] {2}, none, new double[] {9}))
                        .worst())
                .isZero();
        assertThat(lcp.check(Solution.of(new double[] {3}, none, new double[] {0}))
                        .worst())
                .isEqualTo(0.5);
    }

    @Test
    void aLargeNumberElsewhereExcusesNothing() throws IOException {
        Program program = Texts.read(".lp", "min - x + 1e9 p + 1e12~st~x - p <= 4~end");
        double[] zeros = {0, 0};
        assertThat(program.check(Solution.of(zeros, new double[1], new double[] {0, 1e9}))
                        .dual())
                .isGreaterThan(0.1);
        assertThat(program.check(Solution.of(zeros, new double[] {-1}, new double[] {0, 1e9 - 1}))
                        .gap())
                .isGreaterThan(0.1);
        Lcp lcp = Lcp.of(CsrMatrix.fromDense(new double[][] {{1, 0}, {0, 1}}), -1, -1e9);
        assertThat(lcp.check(Solution.of(new double[] {0, 1e9}, new double[0], zeros))
                        .worst())
                .isGreaterThan(0.1);
    }

    @Test
    void smallUnitsExcuseNothing() throws IOException {
        assertThat(Texts.read(".lp", "min 2e-12 x~st~x >= 3~end")
                        .check(point(4, 2e-12, 0))
                        .gap())
                .isGreaterThan(0.1);
        assertThat(Texts.read(".lp", "min x~st~1e-12 x >= 3e-12~end")
                        .check(point(2, 0, 1))
                        .primal())
                .isGreaterThan(0.1);
    }
}

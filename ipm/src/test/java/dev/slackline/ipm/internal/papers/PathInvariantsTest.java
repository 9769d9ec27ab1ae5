package dev.slackline.ipm.internal.papers;

import static dev.slackline.ipm.internal.papers.Runs.ROUNDING;
import static dev.slackline.ipm.internal.papers.Runs.SOLVED;
import static dev.slackline.ipm.internal.papers.Runs.assertEndsFast;
import static dev.slackline.ipm.internal.papers.Runs.named;
import static dev.slackline.ipm.internal.papers.Runs.record;
import static dev.slackline.ipm.internal.papers.Runs.sharp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The theorems of the methods that search along their steps, along real runs. */
class PathInvariantsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "wright-zhang",
                "wright-safe-fast",
                "vancea",
                "vancea-adaptive",
                "miao",
                "corrector-predictor",
                "corrector-predictor-ho",
                "mty",
                "mty-delta",
                "potra-wide",
                "potra-wide-ho",
                "potra-wide-cp",
                "affine-scaling",
                "affine-scaling-ho",
                "ji-potra"
            })
    void convergesFastToAStrictlyComplementarySolution(String method) {
        assertEndsFast(record(method, named("F10"), SOLVED));
    }

    @ParameterizedTest
    @ValueSource(strings = {"corrector-predictor-ho", "potra-wide-ho order=4", "affine-scaling-ho"})
    void onlyTheDegenerateExpansionIsFastWithoutOne(String method) {
        assertEndsFast(record(method, named("D10"), SOLVED));
        assertThat(record(method + " degenerate=false", named("D10"), SOLVED))
                .last()
                .satisfies(last -> assertThat(last.shrinkage()).isGreaterThan(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wright-zhang", "wright-safe-fast"})
    void wrightZhangKeepsMuAboveTheResidual(String method) {
        List<Runs.Moves> run = record(method, named("I100"), SOLVED);
        Runs.State start = run.get(0).from();
        for (Runs.Moves moves : sharp(run)) {
            assertThat(moves.to().residual())
                    .isCloseTo((1 - moves.step()) * moves.from().residual(), within(1e-12 * start.residual()));
            assertThat(moves.shrinkage()).isLessThan(1);
            for (Runs.State point : moves.points()) {
                assertThat(point.pairs().centrality()).isGreaterThanOrEqualTo(1e-6);
                assertThat(point.mu() / start.mu())
                        .isGreaterThanOrEqualTo(0.6885 * point.residual() / start.residual());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"vancea, I10, 0", "vancea most-central=false kappa=1, K1, 1", "vancea-adaptive, K1, 1"})
    void vanceaStaysInItsSymmetricNeighbourhood(String method, String instance, double kappa) {
        List<Runs.Moves> run = record(method, named(instance), SOLVED);
        Runs.State start = run.get(0).from();
        for (Runs.Moves moves : sharp(run)) {
            assertThat(moves.to().pairs().symmetricCentrality(moves.to().tau())).isGreaterThanOrEqualTo(0.6);
            assertThat(moves.to().residual())
                    .isCloseTo(moves.to().tau() / start.tau() * start.residual(), within(1e-10));
            assertThat(moves.step())
                    .as("(3.61)")
                    .isGreaterThanOrEqualTo(0.6 * 0.4 / (20 * (1 + 4 * kappa) * start.n()));
        }
    }

    @ParameterizedTest
    @CsvSource({"D10, 0", "K100, 100"})
    void miaoShrinksMuAsProved(String instance, double kappa) {
        for (Runs.Moves moves : sharp(record("miao kappa=" + kappa, named(instance), SOLVED))) {
            assertThat(moves.to().pairs().deviation(moves.to().mu())).isLessThanOrEqualTo(0.25 * ROUNDING);
            assertThat(moves.shrinkage())
                    .as("(19)")
                    .isLessThanOrEqualTo(1 - Math.sqrt(0.75) / (2 * (1 + 3 * kappa) * Math.sqrt(30)));
        }
    }

    @ParameterizedTest
    @CsvSource({"corrector-predictor, D10, 0", "corrector-predictor, K100, 100", "corrector-predictor-ho, I10, 0"})
    void theCorrectorMakesRoomForThePredictor(String method, String instance, double kappa) {
        double handicap = 1 + Math.sqrt(8) * kappa;
        List<Runs.Moves> run = record(method + " beta=0.5", named(instance), SOLVED);
        Runs.State start = run.get(0).from();
        for (Runs.Moves moves : sharp(run)) {
            double corrected = moves.first().pairs().deviation(moves.from().tau());
            assertThat(corrected).as("(45)").isLessThanOrEqualTo(0.5 - 0.25 * (1 - 0.5 / Math.sqrt(8)) / handicap);
            assertThat(moves.to().pairs().deviation(moves.to().tau())).isLessThanOrEqualTo(0.5 * ROUNDING);
            assertThat(moves.to().residual())
                    .isCloseTo(moves.to().tau() / start.tau() * start.residual(), within(1e-10));
            assertThat(moves.step()).as("Theorem 4").isGreaterThanOrEqualTo(0.521 / (handicap * Math.sqrt(10)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurveOfOrderThreeMissesItsPathOnlyInTheFourthOrder(boolean degenerate) {
        HorizontalPoint at = Runs.start("mty", named("D10")).at;
        Curve curve = new Curve(at, 3);
        curve.predict(degenerate);
        DoubleUnaryOperator miss = t -> curve.after(t).deviation(Math.pow(1 - t, degenerate ? 2 : 1));
        assertThat(miss.applyAsDouble(0.004) / miss.applyAsDouble(0.002)).isCloseTo(16, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"D10", "T100"})
    void mizunoToddYeMovesBetweenItsRadii(String instance) {
        for (Runs.Moves moves : sharp(record("mty-delta", named(instance), SOLVED))) {
            double tau = moves.to().tau();
            assertThat(moves.first().pairs().proximity(tau, v -> 1 / v - v)).isCloseTo(5.0 / 6, within(1e-4));
            assertThat(moves.to().pairs().proximity(tau, v -> 1 / v - v)).isLessThanOrEqualTo(0.25);
            assertThat(moves.to().mu() / tau)
                    .isBetween(1 / ROUNDING, 1 + 0.26 / moves.to().n());
            assertThat(moves.step())
                    .as("(4.13)")
                    .isGreaterThanOrEqualTo(0.71 / Math.sqrt(moves.to().n()));
        }
        for (Runs.Moves moves : sharp(record("mty", named(instance), SOLVED))) {
            assertThat(moves.first().pairs().deviation(moves.to().tau())).isCloseTo(0.5, within(1e-4));
            assertThat(moves.to().pairs().deviation(moves.to().tau())).isLessThanOrEqualTo(0.25);
        }
    }

    @ParameterizedTest
    @CsvSource({"potra-wide, 1", "potra-wide-ho degenerate=false, 3"})
    void potraWideShrinksMuAsProved(String method, int order) {
        double factor = order == 1
                ? 1 - 3 * 0.3 / 24
                : 1 - 0.024 * Math.sqrt(0.1) * Math.cbrt(0.9) / (Math.sqrt(10) * Math.pow(12, 0.25));
        for (Runs.Moves moves : sharp(record(method, named("D10"), SOLVED))) {
            assertThat(moves.first().pairs().centrality()).isGreaterThanOrEqualTo(0.1 * (1 - 0.9 / 11));
            assertThat(moves.to().pairs().centrality()).isGreaterThanOrEqualTo(0.1);
            assertThat(moves.to().mu() / moves.first().mu()).as("(3.26)").isLessThanOrEqualTo(1 + 3 * 0.09 / 242);
            assertThat(moves.step()).as("(3.22)").isGreaterThan(2 * 0.3 / 12);
            assertThat(moves.shrinkage()).isLessThanOrEqualTo(factor);
            assertThat(moves.to().residual()).isLessThan(1e-11);
        }
        assertThat(sharp(record("potra-wide-cp", named("D10"), SOLVED)))
                .allMatch(moves -> moves.to().pairs().centrality() >= 0.1);
    }

    @ParameterizedTest
    @CsvSource({"affine-scaling, 1", "affine-scaling-ho, 4"})
    void affineScalingKeepsToItsSchedule(String method, int m) {
        double beta = 0.9;
        for (Runs.Moves moves : sharp(record(method, named("D10"), SOLVED))) {
            double y = Math.E + moves.number() + 1;
            double widening = 0.89 / (y * Math.log(y) * Math.log(y));
            double t = Math.pow(beta, (m - 1.0) / (2 * m + 2))
                    * Math.pow(widening / 2, 1.0 / (m + 1))
                    / (4 * Math.sqrt(10));
            beta -= widening;
            assertThat(moves.to().pairs().centrality() * ROUNDING)
                    .isGreaterThanOrEqualTo(beta)
                    .isGreaterThan(0.01);
            assertThat(moves.shrinkage()).isLessThanOrEqualTo(m == 1 ? 1 - Math.sqrt(widening / 10) : 1 - t / 2);
        }
    }

    @Test
    void jiPotraLowersGapAndResidualTogether() {
        List<Runs.Moves> run =
                record("ji-potra", Example.uniform(PaperExamples.withUnitLoad(TestMatrices.murty(10)), 50, 40), SOLVED);
        Runs.State start = run.get(0).from();
        for (Runs.Moves moves : sharp(run)) {
            assertThat(moves.first().pairs().deviation(moves.first().tau()))
                    .as("(2.18)")
                    .isCloseTo(0.310102, within(1e-5));
            assertThat(moves.to().pairs().deviation(moves.to().mu())).isLessThanOrEqualTo(0.098562);
            assertThat(moves.shrinkage()).as("Theorem 2.4").isCloseTo(1 - moves.step(), withinPercentage(1e-4));
            assertThat(moves.to().residual())
                    .isCloseTo(start.residual() * moves.to().mu() / start.mu(), within(1e-10));
            double size = 40 * Vectors.sumAbs(moves.to().pairs().x)
                    + 50 * Vectors.sumAbs(moves.to().pairs().s);
            assertThat(size).as("(3.1a)").isLessThanOrEqualTo(4 * start.pairs().gap());
        }
    }
}

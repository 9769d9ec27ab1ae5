package dev.slackline.ipm.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.methods.JiPotra;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Iteration counts and first steps of the methods that search along their steps. */
class CheckValuesTest {
    @ParameterizedTest
    @CsvSource({
        "miao, F10=8 D10=17, 0.748354",
        "miao kappa=100, K100=41,",
        "corrector-predictor beta=0.5, F10=8 D10=18 K100=8 I10=11, 0.732051",
        "corrector-predictor, F10=6 D10=14 K100=6 I10=9, 0.827205",
        "corrector-predictor-ho order=2 degenerate=false, F10=5 D10=10 K100=4 I10=6, 0.891989",
        "corrector-predictor-ho order=3 degenerate=false, F10=4 D10=9 K100=4 I10=5, 0.919805",
        "corrector-predictor-ho order=4 degenerate=false, F10=4 D10=8 K100=3 I10=5, 0.937629",
        "corrector-predictor-ho order=2, F10=6 D10=6 K100=6 I10=7,",
        "corrector-predictor-ho order=3, F10=5 D10=5 K100=6 I10=6,",
        "corrector-predictor-ho, F10=4 D10=4 K100=5 I10=5,",
        "mty, F10=8 D10=18 T100=11 F100=13, 0.732051",
        "mty-delta, F10=6 D10=13 T100=9 F100=10, 0.854102",
        "mty-delta inner=1 outer=1.5, F10=5 D10=10 T100=8, 0.928203",
        "mty-delta inner=1.7 outer=1.75, F10=5 D10=10 T100=7, 0.942426",
        "potra-wide, F10=9 D10=31 T100=10 F100=19, 0.997485",
        "potra-wide beta=0.5, F10=11 D10=34 T100=13,",
        "potra-wide most-central=true, F10=4 D10=8 T100=4, 0.997485",
        "potra-wide-cp order=1 degenerate=false, F10=4 D10=8 T100=4 F100=4, 0.997238",
        "potra-wide-ho order=2 degenerate=false, F10=5 D10=16 T100=5, 0.939078",
        "potra-wide-ho order=3 degenerate=false, F10=5 D10=12 T100=4, 0.939616",
        "potra-wide-ho order=4 degenerate=false, F10=4 D10=11 T100=3, 0.948292",
        "potra-wide-ho order=2, F10=5 D10=5 T100=3, 0.658019",
        "potra-wide-ho, F10=5 D10=6 T100=5, 0.779171",
        "potra-wide-ho order=4, F10=4 D10=4 T100=3, 0.772316",
        "affine-scaling, F10=12 D10=86 T100=7 F100=16, 0.930932",
        "affine-scaling nu=0.5, F10=15 D10=112 T100=8,",
        "affine-scaling-ho order=2 degenerate=false, F10=6 D10=23 T100=4, 0.830001",
        "affine-scaling-ho order=3 degenerate=false, F10=5 D10=15 T100=4, 0.845797",
        "affine-scaling-ho order=4 degenerate=false, F10=4 D10=12 T100=3, 0.870274",
        "affine-scaling-ho order=2, F10=7 D10=7 T100=4, 0.526094",
        "affine-scaling-ho order=3, F10=5 D10=5 T100=4, 0.685078",
        "affine-scaling-ho, F10=4 D10=4 T100=3 F100=5, 0.683687",
        "vancea most-central=false, F10=7 D10=14 I10=8 I100=11, 0.775030",
        "vancea most-central=false kappa=1, K1=93,",
        "vancea most-central=false kappa=100, K100=584,",
        "vancea-adaptive most-central=false, F10=7 D10=14 I10=8 K1=93 K100=87 C8=408 C15=596,",
        "vancea, F10=6 D10=14 I10=8 I100=11 K1=6 K100=6 C8=18 C15=22,",
        "vancea-adaptive, K1=6 K100=6 C8=18 C15=22,"
    })
    void takesThePrototypesIterations(String method, String counts, Double firstStepOnF10) {
        for (String cell : counts.split(" ", -1)) {
            String[] parts = cell.split("=", 2);
            Runs.assertCountNear(
                    Runs.start(method, Runs.named(parts[0])).iterationsUntil(Runs.SOLVED), Integer.parseInt(parts[1]));
        }
        if (firstStepOnF10 != null) {
            assertThat(Runs.record(method, Runs.named("F10"), Runs.SOLVED)
                            .get(0)
                            .step())
                    .isCloseTo(firstStepOnF10, within(2e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 5, 16, 6", "1, 4, 12, 4", "2, 3, 10, 4", "3, 3, 9, 4", "5, 3, 8, 3"})
    void wrightZhangFactorsOncePerIteration(int extraSteps, int onF10, int onD10, int onI10) {
        Map.of("F10", onF10, "D10", onD10, "I10", onI10).forEach((name, expected) -> {
            Experiment run = Runs.start("wright-zhang extra-steps=" + extraSteps, Runs.named(name));
            assertThat(run.iterationsUntil(at -> at.at.mu() <= 1e-10))
                    .isEqualTo(run.session.statistics().factorizations());
            Runs.assertCountNear(run.session.statistics().factorizations(), expected);
        });
        assertThat(Runs.record("wright-safe-fast", Runs.named("F10"), Runs.SOLVED)
                        .get(0)
                        .to()
                        .mu())
                .isCloseTo(0.025012, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "A, 0, 1, 1, 12, 0.381114",
        "A, 0, 10, 10, 17, 0.604195",
        "B, 0, 50, 40, 22, 0.652088",
        "B, 0, 1, 1, 1, 1",
        "C, 0, 1, 1, 14, 0.309789",
        "C, 1, 1, 1, 20, 0.211108",
        "D, 0.25, 1, 1, 6, 0.486325",
        "D, 0.25, 10, 10, 11, 0.724655",
        "E, 1, 10, 10, 15, 0.713020",
        "F, 0, 1, 1, 21, 0.615080"
    })
    void jiPotra(String name, double kappa, double rhoP, double rhoD, int count, double firstStep) {
        Problem problem = switch (name) {
            case "A" -> PaperExamples.fangYu(2).problem();
            case "B" -> PaperExamples.withUnitLoad(TestMatrices.murty(10));
            case "C" -> PaperExamples.withUnitLoad(TestMatrices.tridiagonal(100, -1, 4, -1));
            case "D", "E" -> Lcp.of(CsrMatrix.fromDense(new double[][] {{0, 1}, {-1 - 4 * kappa, 0}}), -1, 3);
            default -> PaperExamples.fangYu(1).problem();
        };
        List<Runs.Moves> run = Runs.record(
                new Experiment(new JiPotra(kappa, rhoP, rhoD), problem, null),
                at -> Math.max(at.at.pairs.gap(), at.at.residualNorm()) <= 1e-8);
        Runs.assertCountNear(run.size(), count);
        assertThat(run.get(0).step()).isCloseTo(firstStep, within(1e-6));
    }
}

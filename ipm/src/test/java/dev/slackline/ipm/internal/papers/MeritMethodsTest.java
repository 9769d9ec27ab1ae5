package dev.slackline.ipm.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.methods.PaperMethod;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The methods that lower a potential or a residual, or follow a proximal path. */
class MeritMethodsTest {
    private static final Lcp SMALL_LCP = Lcp.of(TestMatrices.tridiagonal(3, 1, 2, 1), -1, 2, -3);

    /** min -x1 - 2 x2 with x1 + x2 + x3 = 4 and x1 + 3 x2 + x4 = 6. */
    private static final HorizontalLcp SMALL_LP = HorizontalLcp.ofConditions(
            CsrMatrix.zero(4, 4),
            new double[] {-1, -2, 0, 0},
            CsrMatrix.fromDense(new double[][] {{1, 1, 1, 0}, {1, 3, 0, 1}}),
            new double[] {4, 6});

    private static double phi(Runs.State at, double nu) {
        double logs = IntStream.range(0, at.n())
                .mapToDouble(i -> Math.log(at.pairs().product(i)))
                .sum();
        return (at.n() + nu) * Math.log(at.pairs().gap()) - logs - at.n() * Math.log(at.n());
    }

    @ParameterizedTest
    @CsvSource({
        "constrained, 0.5, 59, 54",
        "pure, 0.5, 59, 54",
        "constrained, 1, 35, 36",
        "pure, 1, 35, 36",
        "centering, 1, 37, 37",
        "constrained-centering, 1, 37, 37",
        "constrained, 0, 13, 13",
        "pure, 0, 13, 13",
        "centering, 0, 16, 15"
    })
    void thePotentialFallsAndTheGapKeepsUpWithTheResidual(String variant, double powerOfN, int onLp, int onLcp) {
        Map.<Problem, Integer>of(SMALL_LP, onLp, SMALL_LCP, onLcp).forEach((problem, count) -> {
            double nu = powerOfN == 0 ? 10.0 * problem.columns() : Math.pow(problem.columns(), powerOfN);
            PaperMethod method = Runs.method("potential-" + variant + " rho=10 nu=" + nu);
            List<Runs.Moves> run = Runs.record(new Experiment(method, problem, null), at -> at.at.pairs.gap() <= 1e-8);
            Runs.assertCountNear(run.size(), count);
            Runs.State start = run.get(0).from();
            boolean constrained = variant.startsWith("constrained");
            ToDoubleFunction<Runs.State> owed = at -> at.residual() / start.residual() * start.mu() / at.mu();
            ToDoubleFunction<Runs.State> potential =
                    at -> phi(at, nu) - (constrained ? 0 : Math.log(1 - 0.5 * owed.applyAsDouble(at)));
            for (Runs.Moves moves : Runs.sharp(run)) {
                assertThat(moves.to().residual())
                        .as("(6)")
                        .isCloseTo((1 - moves.step()) * moves.from().residual(), within(1e-11));
                assertThat(owed.applyAsDouble(moves.to())).as("(25), (26)").isLessThan(constrained ? 1.001 : 2);
                assertThat(potential.applyAsDouble(moves.to()))
                        .isBetween(
                                nu * Math.log(moves.to().pairs().gap()) - 1e-12,
                                potential.applyAsDouble(moves.from()) - 0.0625);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "lq-short-step, 243, 218",
        "ihpe-short-step, 243, 218",
        "lq-predictor-corrector, 65, 54",
        "ihpe-predictor-corrector, 65, 54",
        "ihpe-over-relaxed, 43, 39"
    })
    void theProximalPathLeadsToBealesOptimum(String id, int withTwoNorm, int withOneNorm) {
        Map.of(id + " nu=" + Math.pow(7, -0.75), withTwoNorm, id, withOneNorm).forEach((method, count) -> {
            Experiment run = new Experiment(Runs.method(method), PaperExamples.beale(), null);
            List<Runs.Moves> steps = Runs.record(run, at -> {
                assertThat(((InteriorHpeSteps) at.stepper.algorithm).proximity(0, 0, run.at.tau, 0))
                        .as("Theorem 5.1")
                        .isLessThanOrEqualTo(0.5689);
                double[] x = at.at.pairs.x;
                double cost = -0.75 * x[0] + 150 * x[1] - 0.02 * x[2] + 6 * x[3];
                double primal = IntStream.range(4, 7)
                        .mapToDouble(j -> Math.abs(at.at.residual(j)))
                        .sum();
                return Math.abs(cost + x[6]) / (1 + Math.abs(cost)) + primal / 2 <= 1e-8;
            });
            Runs.assertCountNear(steps.size(), count);
            assertThat(steps)
                    .as("(34)")
                    .allMatch(moves -> moves.from().tau() / moves.to().tau() >= 1.0083);
            assertThat(run.at.pairs.x[6]).isCloseTo(0.05, within(1e-7));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"ihpe-short-step", "ihpe-predictor-corrector", "ihpe-over-relaxed"})
    void eachMoveOfTheAnchorNearsAFarSolution(String id) {
        Experiment run = new Experiment(Runs.method(id + " nu=1"), SMALL_LCP.withOffset(-20, 40, -60), null);
        double[] solution = {10, 0, 30};
        DoubleSupplier distance = () -> {
            double[] anchor = ((InteriorHpeSteps) run.stepper.algorithm).anchor.clone();
            return Math.pow(Vectors.norm(Vectors.of(3, j -> anchor[j] - solution[j])), 2);
        };
        double gain = (1 - 0.5689) * (0.64 - 0.5689) * Math.sqrt(13) / 4;
        int moves = 0;
        while (!Runs.SOLVED.test(run)) {
            double before = distance.getAsDouble();
            assertThat(run.step()).isTrue();
            if (distance.getAsDouble() != before) {
                moves++;
                assertThat(distance.getAsDouble()).as("(33)").isLessThanOrEqualTo(before - gain);
            }
        }
        assertThat(moves).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"smooth-lm, 1e-5, 9, 0.25", "smooth-lm, 1e-10, 17, 0.25", "smooth-lm-unsquared, 1e-14, 5, 0"})
    void levenbergMarquardtIsOnlyLinearWhenSquared(String id, double tolerance, int count, double lastRatio) {
        HorizontalLcp lcp =
                HorizontalLcp.of(TestMatrices.tridiagonal(2, 1, 2, 1), TestMatrices.tridiagonal(2, 0, -1, 0), 1, 2);
        double[] threes = {3, 3};
        Experiment run =
                new Experiment(Runs.method(id), lcp.withWeights(2, 1), Solution.of(threes, new double[0], threes));
        List<Double> norms = new ArrayList<>();
        assertThat(run.iterationsUntil(at -> norms.add(at.distance()) && at.distance() <= tolerance))
                .isEqualTo(count);
        assertThat(norms).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(norms.get(count) / norms.get(count - 1)).isCloseTo(lastRatio, within(0.01));
        assertThat(run.at.pairs.x)
                .containsExactly(count == 9 ? new double[] {1.000766, 1.001187} : new double[] {1, 1}, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"0, 8", "0.25, 8", "0.5, 7", "0.75, 7", "1, 7"})
    void smoothingNewtonFindsTheWeightedCentre(double tau, int count) {
        Experiment run = Runs.start("smoothing-newton tau=" + tau, PaperExamples.weightedCentre());
        List<Double> norms = new ArrayList<>();
        List<Runs.Moves> steps = Runs.record(run, at -> norms.add(at.distance()) && at.distance() <= 1e-9);
        assertThat(steps).hasSize(count).allSatisfy(moves -> {
            double mu = moves.from().tau();
            double t = moves.step();
            assertThat(moves.to().tau())
                    .as("Theorem 3.1")
                    .isCloseTo((1 - t + t * Math.min(1e-3, mu)) * mu, within(1e-15));
            assertThat(moves.to().residual()).isCloseTo((1 - t) * moves.from().residual(), within(1e-11));
            assertThat(norms.get(moves.number() + 1)).as("(3.2)").isLessThan(norms.get(moves.number()));
        });
        assertThat(run.at.pairs.x)
                .containsExactly(new double[] {0.0656, 1.2102, 3.0236, 0.2796, 0.3989, 0.5618}, within(5e-5));
        assertThat(run.at.iterate.y).containsExactly(new double[] {2.6610, -0.9209, 7.2368, -5.4645}, within(5e-5));
    }
}

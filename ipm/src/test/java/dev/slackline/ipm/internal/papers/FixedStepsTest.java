package dev.slackline.ipm.internal.papers;

import static dev.slackline.ipm.internal.papers.Runs.ROUNDING;
import static dev.slackline.ipm.internal.papers.Runs.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The methods whose steps are fixed in advance. Their counts must be exact. */
class FixedStepsTest {
    private static Example murty(int n, double rhoP, double rhoD) {
        return Example.uniform(PaperExamples.withUnitLoad(TestMatrices.murty(n)), rhoP, rhoD);
    }

    private static double classicalProximity(PairValues pairs, double mu) {
        return pairs.proximity(mu, v -> (1 / v - v) / 2);
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-6, 87, 4.19145801", "2, 1e-6, 112, 5.22531664", "3, 1e-5, 425, 3.89267801"})
    void fangYu(int problem, double tolerance, int count, double firstMu) {
        List<Runs.Moves> run = record("fang-yu", PaperExamples.fangYu(problem), at -> at.at.mu() <= tolerance);
        assertThat(run).hasSize(count);
        assertThat(run.get(0).to().mu()).isCloseTo(firstMu, within(1e-8));
        for (Runs.Moves moves : run.subList(1, count)) {
            double step = 1 / (8 * Math.sqrt(moves.to().n()));
            assertThat(moves.step()).isEqualTo(step);
            assertThat(moves.first().pairs().deviation(moves.first().tau())).isLessThanOrEqualTo(0.5);
            assertThat(moves.to().pairs().deviation(moves.to().mu())).isLessThanOrEqualTo(0.25);
            assertThat(moves.shrinkage()).isBetween((1 - Math.sqrt(2) * step) * (1 - step) / ROUNDING, 1 - step);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10, 1, 1, 0.1, 121, 121",
        "30, 1, 1, 0.1, 137, 137",
        "20, 3, 4, 0.1, 142, 142",
        "10, 1, 1, 0, 6319, 0",
        "0, 1, 1, 0.1, 106, 106",
        "0, 3, 4, 0.3, 39, 78",
        "0, 3, 4, 0.5, 20, 43",
        "0, 3, 4, 0, 4768, 0"
    })
    void asadiMansouri(int n, double rhoP, double rhoD, double theta, int count, int centringSteps) {
        Example example = n == 0 ? Example.uniform(PaperExamples.asadiMansouri(), rhoP, rhoD) : murty(n, rhoP, rhoD);
        List<Runs.Moves> run =
                record("asadi-mansouri tau=0.031 theta=" + theta, example, FixedStepsTest::reachesTarget);
        Runs.State start = run.get(0).from();
        assertThat(run).hasSize(count);
        assertThat(run.stream().mapToInt(moves -> moves.points().size() - 1).sum())
                .isEqualTo(centringSteps);
        for (Runs.Moves moves : run) {
            assertThat(moves.first().mu())
                    .as("Lemma 2.2")
                    .isLessThanOrEqualTo(moves.from().tau() * ROUNDING);
            assertThat(moves.to().residual())
                    .isCloseTo(start.residual() * moves.to().tau() / start.tau(), within(1e-11));
            assertThat(moves.to().pairs().proximity(moves.to().tau(), v -> 1 - v))
                    .isLessThan(0.031);
            assertThat(Vectors.sumAbs(moves.to().pairs().x)).as("(34)").isLessThanOrEqualTo(3.1 * start.n() * rhoP);
        }
    }

    @Test
    void asadiMansouriWithAHandicapOrTooLongAStep() {
        Example example = Example.uniform(Lcp.of(CsrMatrix.fromDense(new double[][] {{0, 1}, {-2, 0}}), -1, 3), 2, 2);
        assertThat(Runs.start("asadi-mansouri kappa=0.25", example).iterationsUntil(FixedStepsTest::reachesTarget))
                .isEqualTo(4511);
        Example hasty = Example.uniform(PaperExamples.asadiMansouri(), 3, 4);
        assertThat(Runs.start("asadi-mansouri theta=0.7", hasty).iterationsUntil(FixedStepsTest::reachesTarget))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({"10, 67", "20, 103", "30, 132"})
    void asadiMansouriFeasible(int n, int count) {
        List<Runs.Moves> run = record(
                "asadi-mansouri-feasible", Example.centred(TestMatrices.murty(n)), FixedStepsTest::reachesTarget);
        assertThat(run).hasSize(count).allSatisfy(moves -> {
            double before = moves.from().pairs().proximity(moves.from().tau(), v -> 1 - v);
            double after = moves.to().pairs().proximity(moves.from().tau(), v -> 1 - v);
            assertThat(before).isLessThanOrEqualTo(0.285);
            assertThat(after)
                    .as("Lemma 2.3")
                    .isLessThanOrEqualTo(before * before / (1 + Math.sqrt(1 - before * before)) + 1e-9);
        });
    }

    @ParameterizedTest
    @CsvSource({"3, 0, 1442", "10, 0, 5152", "10, 0.1, 182", "20, 0.3, 56", "10, 0.5, 28", "20, 0.9, 11"})
    void kheirfam(int n, double theta, int count) {
        List<Runs.Moves> run = record(
                "kheirfam theta=" + theta,
                murty(n, 50, 40),
                at -> Math.max(at.at.pairs.gap(), at.at.residualNorm()) <= 1e-4);
        Runs.State start = run.get(0).from();
        assertThat(run).hasSize(count).allSatisfy(moves -> {
            assertThat(moves.to().residual())
                    .isCloseTo(start.residual() * moves.to().tau() / start.tau(), within(1e-10));
            assertThat(classicalProximity(moves.to().pairs(), moves.to().tau()))
                    .isLessThan(theta == 0 ? 3.5e-5 : Double.POSITIVE_INFINITY);
        });
    }

    @Test
    void kheirfamsFirstIterate() {
        Experiment run = Runs.start("kheirfam", murty(3, 50, 40));
        assertThat(run.step()).isTrue();
        assertThat(run.at.pairs.x).containsExactly(new double[] {49.386188, 49.351471, 49.663923}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 64, 0.028560", "2, 6, 70, 3", "2, 100, 367, 3", "4, 10, 93, -0.366"})
    void achacheTabchouche(int problem, int n, int count, double firstDifference) {
        List<Runs.Moves> run =
                record("achache-tabchouche", PaperExamples.achacheTabchouche(problem, n), at -> n * at.at.tau < 1e-6);
        assertThat(run).hasSize(count);
        for (Runs.Moves moves : run.subList(1, count)) {
            double mu = moves.from().tau();
            double delta = classicalProximity(moves.from().pairs(), mu);
            assertThat(delta).isLessThanOrEqualTo(2 / Math.sqrt(10));
            assertThat(classicalProximity(moves.to().pairs(), mu)).isLessThanOrEqualTo(delta * delta);
            assertThat(moves.to().pairs().gap())
                    .as("Lemma 5")
                    .isBetween(n * mu / ROUNDING, (n + 2 * delta * delta) * mu);
        }
        PairValues end = run.get(count - 1).to().pairs();
        assertThat(end.s[0] - end.x[0]).isCloseTo(firstDifference, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1, 199, 1116, 0.1908", "2, 244, 1366, 0.1967", "3, 322, 1797, 0.1887"})
    void powerDirections(int number, int count, int baselineCount, double largestDelta) {
        Example example = PaperExamples.mennicheZaouiBenterki(number, 10);
        Predicate<Experiment> done = at -> at.at.pairs.gap() <= 1e-4;
        DoubleUnaryOperator measure = v -> Math.pow(v, -7.0 / 3) - v;
        List<Runs.Moves> run = record("menniche-zaoui-benterki", example, done);
        assertThat(run).hasSize(count).allSatisfy(moves -> {
            double mu = moves.to().tau();
            double delta = moves.from().pairs().proximity(mu, measure);
            assertThat(delta).isLessThan(largestDelta + 1e-4);
            assertThat(moves.to().pairs().proximity(mu, measure))
                    .as("Lemma 4.5")
                    .isLessThanOrEqualTo(delta * delta);
            assertThat(moves.to().pairs().gap())
                    .as("Lemma 4.6")
                    .isBetween(moves.to().n() * mu, (moves.to().n() + 2 * delta * delta) * mu);
        });
        assertThat(record("grimes-achache", example, done))
                .hasSize(baselineCount)
                .allMatch(moves -> moves.to().pairs().isPositive());
    }

    private static boolean reachesTarget(Experiment run) {
        return Math.max(run.at.n * run.at.tau, run.at.residualNorm()) < 1e-4;
    }
}

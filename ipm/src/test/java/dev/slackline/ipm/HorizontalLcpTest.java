package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.problems.HorizontalConversion;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.Planted;
import dev.slackline.testsets.TestMatrices;
import dev.slackline.testsets.WeightedProblems;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HorizontalLcpTest {
    @Property(tries = 150, seed = "1")
    void anyProblemConvertsAndComesBack(@ForAll long seed, @ForAll @IntRange(max = 2) int kind) {
        Problem problem = kind == 2
                ? Planted.complementarity(10, false, seed).problem()
                : Planted.quadratic(6, 8, 3 * kind, seed).problem();
        HorizontalConversion conversion = HorizontalConversion.of(problem);
        Solution answer = solve(conversion.horizontal(), Settings.builder().tolerance(1e-8))
                .solution();
        assertThat(problem.check(conversion.restore(answer)).worst()).isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"predictor-corrector", "smoothing-newton", "smooth-lm", "smooth-lm-unsquared"})
    void theMethodsForWeightsAgreeWithEachLinearSolver(String id) {
        for (Example example : List.of(PaperExamples.weightedCentre(), WeightedProblems.denseCentring(20, 1))) {
            HorizontalLcp lcp = (HorizontalLcp) example.problem();
            for (LinearSolver solver : LinearSolver.values()) {
                Result result = Slackline.solve(
                        lcp,
                        using(solver).method(Methods.parse(id)).tolerance(1e-5).build());
                assertThat(result.status()).as("%s", solver).isEqualTo(Status.OPTIMAL);
                Solution answer = result.solution();
                assertThat(Vectors.of(lcp.columns(), j -> answer.x(j) * answer.z(j)))
                        .containsExactly(lcp.weights(), within(2e-3));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 15, ITERATIVE", "40, 25, AUTO", "300, 300, AUTO"})
    void aFisherMarketClears(int buyers, int goods, LinearSolver solver) {
        HorizontalLcp market = WeightedProblems.fisherMarket(buyers, goods, 1);
        Result result = solve(market, using(solver).tolerance(1e-8));
        Solution answer = result.solution();
        double[] sold = new double[goods];
        double[] spent = new double[buyers];
        for (int k = 0; k < buyers * goods; k++) {
            sold[k % goods] += answer.x(buyers + k);
            spent[k / goods] += answer.x(buyers + k) * answer.y(buyers + k % goods);
        }
        assertThat(sold).containsExactly(Vectors.filled(goods, 1), within(1e-7));
        assertThat(spent).containsExactly(Arrays.copyOf(market.weights(), buyers), within(1e-5));
        assertThat(result.statistics().iterations()).isLessThanOrEqualTo(50);
    }

    @Test
    void provesThatThereIsNoFeasiblePoint() {
        CsrMatrix identity = TestMatrices.tridiagonal(2, 0, 1, 0);
        HorizontalLcp lcp = HorizontalLcp.of(identity, identity, -1, 1);
        Result result = Slackline.solve(lcp);
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(lcp.isProvedInfeasibleBy(result.certificate().orElseThrow().toArray(), 1e-8))
                .isTrue();
    }

    @Test
    void aWrongProductOrSignFailsTheCheck() {
        HorizontalLcp lcp = HorizontalLcp.of(Answers.matrix(new double[] {1}), Answers.matrix(new double[] {-1}), 3)
                .withWeights(4);
        BiFunction<Double, Double, Double> error =
                (x, s) -> lcp.check(Solution.of(new double[] {x}, new double[0], new double[] {s}))
                        .worst();
        assertThat(error.apply(4.0, 1.0)).isZero();
        assertThat(List.of(error.apply(3.0, 0.0), error.apply(-1.0, -4.0), error.apply(2.0, 2.0)))
                .allMatch(worst -> worst > 0.1);
        assertThatThrownBy(() -> lcp.withWeights(-1)).hasMessageContaining("w[0] is negative");
    }
}

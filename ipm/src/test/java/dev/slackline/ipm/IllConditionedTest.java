package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.matrix;
import static dev.slackline.ipm.PlantedModel.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.Slackline;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs whose solutions are far larger than their data, or that are near the edge of having none. */
class IllConditionedTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static Result solve(Problem problem) {
        return Slackline.solve(problem);
    }

    private static void assertOptimum(Result result, double objective) {
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(objective, within(1e-6 * (1 + Math.abs(objective))));
    }

    /** A walk steps down with odds of 7 to 1. Row i says that its time from state i is one step more than from the next. */
    private static CsrMatrix walk(int states) {
        TripletBuilder rows = CsrMatrix.builder(states, states);
        for (int i = 0; i < states; i++) {
            rows.add(i, i, i == 0 ? 1 : 8);
            if (i > 0) {
                rows.add(i, i - 1, -7);
            }
            if (i + 1 < states) {
                rows.add(i, i + 1, -1);
            }
        }
        return rows.build();
    }

    /** The time to climb from state i is 8 + 7 times that from the one below. */
    private static double timeToTheTop(int states) {
        long total = 0;
        long climb = 0;
        for (int i = 0; i < states; i++) {
            climb = 8 + 7 * climb;
            total += climb;
        }
        return (double) total;
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 11, 12})
    void aLongWalkEnds(int n) {
        double[] first = vector(n, j -> j == 0 ? 1 : 0);
        double[] steps = vector(n, i -> 8);
        Program least = Program.minimize(first)
                .subjectTo(walk(n), steps, vector(n, i -> NONE))
                .build();
        Program most = Program.maximize(first)
                .subjectTo(walk(n), vector(n, i -> -NONE), steps)
                .build();
        assertOptimum(solve(least), timeToTheTop(n));
        assertOptimum(solve(most), timeToTheTop(n));
        assertThat(Slackline.explain(least, Settings.defaults()).conflict()).isEmpty();
        assertThat(solve(Lcp.of(walk(n), vector(n, i -> -8))).x()[0])
                .isCloseTo(timeToTheTop(n), withinPercentage(1e-4));
    }

    @Test
    void aRayWithADefectIsNoProofUnlessAnExactOneIsNear() {
        int n = 12;
        Program program = Program.minimize(new double[n])
                .subjectTo(walk(n), vector(n, i -> 8), vector(n, i -> NONE))
                .build();
        double[] weights = vector(n, i -> Math.pow(7, -i) - Math.pow(7, -n) * i / n);
        assertThat(program.isProvedInfeasibleBy(weights, 1e-1)).isFalse();

        Program contradictory = Program.minimize(0, 0)
                .subjectTo(matrix(new double[][] {{1, 3}, {-7, -21}}), new double[] {1, 0}, new double[] {NONE, NONE})
                .bounds(vector(2, j -> -NONE), vector(2, j -> NONE))
                .build();
        assertThat(contradictory.isProvedInfeasibleBy(new double[] {7 + 1e-8, 1}, 1e-8))
                .isTrue();
        assertThat(contradictory.isProvedInfeasibleBy(new double[] {7 + 1e-4, 1}, 1e-8))
                .isFalse();
    }

    @Test
    void aCertificateIsExactToRounding() {
        for (int seed = 0; seed < 30; seed++) {
            Program program =
                    PlantedModel.of(Status.UNBOUNDED, false, new Random(seed)).toProgram(NONE, 0);
            double[] ray = solve(program).certificate().orElseThrow().toArray();
            for (int i = 0; i < program.rows(); i++) {
                BigDecimal sum = BigDecimal.ZERO;
                double terms = 0;
                for (int j = 0; j < ray.length; j++) {
                    sum = sum.add(new BigDecimal(program.matrix().get(i, j)).multiply(new BigDecimal(ray[j])));
                    terms += Math.abs(program.matrix().get(i, j) * ray[j]);
                }
                if (Double.isFinite(sum.signum() > 0 ? program.rowUpper(i) : program.rowLower(i))) {
                    assertThat(sum.abs().doubleValue()).isLessThanOrEqualTo(1e-15 * terms);
                }
            }
        }
    }

    /** The valley (x + 2y)^2 + e (x^2 + y^2) with the slope 2x - y has its bottom at -5 / 2e. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-24, 0x1p-30, 0x1p-33})
    void aFlatValleyHasABottom(double e) {
        Program valley = Program.minimize(2, -1)
                .quadratic(matrix(new double[][] {{1 + e, 2}, {2, 4 + e}}))
                .bounds(vector(2, j -> -NONE), vector(2, j -> NONE))
                .build();
        assertOptimum(solve(valley), -2.5 / e);
    }

    /** With y - x &ge; 3 and (k + 1) x - k y &ge; 0, the least x is 3k. */
    @ParameterizedTest
    @ValueSource(doubles = {1e8, 4e9})
    void aNarrowWedgeOpensFarAway(double k) {
        Sdp sdp = Sdp.minimize(new double[] {1, 0}, -2)
                .entry(0, 0, 0, 0, 3)
                .entry(1, 0, 0, 0, -1)
                .entry(2, 0, 0, 0, 1)
                .entry(1, 0, 1, 1, k + 1)
                .entry(2, 0, 1, 1, -k)
                .build();
        assertThat(solve(sdp).status()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
        Program program = Program.minimize(1, 0)
                .subjectTo(matrix(new double[][] {{-1, 1}, {k + 1, -k}}), new double[] {3, 0}, new double[] {NONE, NONE
                })
                .build();
        assertOptimum(solve(program), 3 * k);
    }

    /** The objective is the first row less e y, and the rows leave e y &le; 7. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-16, 0x1p-20, 0x1p-23})
    void aThinConeIsFinishedByPivotsUnasked(double e) {
        Result result = solve(Program.minimize(5, -15 - e)
                .subjectTo(matrix(new double[][] {{5, -15}, {5, -15 + e}}), new double[] {-2, -NONE}, new double[] {
                    NONE, 5
                })
                .build());
        assertOptimum(result, -9);
        assertThat(result.solution().basis()).isEmpty();
    }

    /** Three jobs take 10, 20 and 30 seconds, between a time stamp and a deadline. */
    @ParameterizedTest
    @CsvSource({"60, false", "60, true", "59, false", "59, true"})
    void aSecondCountsBesideATimeStamp(int window, boolean vertex) {
        double stamp = 1.8e10;
        double[][] follows = {{-1, 1, 0, 0}, {0, -1, 1, 0}, {0, 0, -1, 1}, {-1, 0, 1, 0}};
        Program program = Program.minimize(-1, 0, 0, 1)
                .subjectTo(matrix(follows), new double[] {10, 20, 30, 15}, vector(4, i -> NONE))
                .bounds(vector(4, j -> stamp), vector(4, j -> stamp + window))
                .build();
        Result result =
                Slackline.solve(program, Settings.builder().vertex(vertex).build());
        if (window == 60) {
            assertOptimum(result, 60);
        } else {
            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        }
    }

    @Test
    void aRowThatAllItsTermsViolateIsViolated() {
        Program program = Program.minimize(0, 0)
                .subjectTo(
                        matrix(new double[][] {{40, 0}, {3e-5, 7e3}, {0, 1e-3}}),
                        new double[] {2e-5, -NONE, -NONE},
                        new double[] {NONE, 0, 5})
                .build();
        assertThat(solve(program).status()).isEqualTo(Status.INFEASIBLE);
        for (double y : new double[] {0, -1e-14}) {
            assertThat(program.check(Solution.of(new double[] {5e-7, y}, new double[3], new double[2]))
                            .primal())
                    .isGreaterThan(0.1);
        }
    }

    @Test
    void aBoundThatPresolveDerivesMayBeHuge() {
        Program program = Program.minimize(0, 1, 0)
                .subjectTo(matrix(new double[][] {{1, -3e8, 0}, {1, -1e-6, 1}}), new double[] {0, -2e7}, new double[] {
                    NONE, -2e7
                })
                .bounds(new double[] {0, -NONE, 0}, vector(3, j -> NONE))
                .build();
        assertThat(solve(program).status()).isEqualTo(Status.INFEASIBLE);
    }

    /** Three equal suppliers serve two equal customers. Each unit costs 1 more for the second, and the supplier's number. */
    private static Program transport(double supply, double demand, boolean equations, boolean curved) {
        double[][] rows = {
            {1, 1, 0, 0, 0, 0}, {0, 0, 1, 1, 0, 0}, {0, 0, 0, 0, 1, 1}, {1, 0, 1, 0, 1, 0}, {0, 1, 0, 1, 0, 1}
        };
        double[][] balance = new double[6][];
        Arrays.setAll(balance, j -> vector(6, k -> curved && j < 2 && k < 2 ? (j == k ? 1 : -1) / demand : 0));
        return Program.minimize(0, 1, 1, 2, 2, 3)
                .quadratic(matrix(balance))
                .subjectTo(
                        matrix(rows),
                        vector(5, i -> i >= 3 ? demand : equations ? supply : 0),
                        vector(5, i -> i < 3 ? supply : equations ? demand : NONE))
                .build();
    }

    @ParameterizedTest
    @CsvSource({"0.6666666666, 1", "0.666666666, 1", "66666.666666, 1e5", "6666666.6666, 1e7"})
    void sidesThatWereRoundedStillAgree(double supply, double demand) {
        for (boolean equations : List.of(true, false)) {
            assertOptimum(solve(transport(supply, demand, equations, false)), 3 * demand);
            assertOptimum(solve(transport(supply, demand, equations, true)), 3 * demand);
            Result vertex = Slackline.solve(
                    transport(supply, demand, equations, false),
                    Settings.builder().vertex(true).build());
            assertOptimum(vertex, 3 * demand);
            assertThat(vertex.solution().basis()).isPresent();
        }
    }

    @ParameterizedTest
    @CsvSource({"0.6666666, 1", "6666666666, 1e10"})
    void butNotBeyondTheToleranceNorIfTheyAreWhole(double supply, double demand) {
        assertThat(solve(transport(supply, demand, true, false)).status()).isEqualTo(Status.INFEASIBLE);
    }
}

package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.matrix;
import static dev.slackline.ipm.Answers.using;
import static dev.slackline.ipm.PlantedModel.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Big-M models, fits, slow rays and rounded covariances, with answers that are known in closed form. */
class HardDataTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static Result solve(Program program) {
        return Slackline.solve(program, using(LinearSolver.AUTO).build());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e12, 1e14})
    void aPenaltyThatIsNeverPaidAndASwitchThatIsOn(double big) {
        Program penalised = Program.maximize(3, 2, -big, 1)
                .subjectTo(
                        matrix(new double[][] {{1, 2, -1, 0}, {3, 1, -1, 0}, {1, 1, 0, -big}}),
                        vector(3, i -> -NONE),
                        new double[] {8, 9, 0})
                .bounds(new double[4], new double[] {NONE, NONE, NONE, 1})
                .build();
        assertThat(Answers.solve(penalised, using(LinearSolver.AUTO).presolve(false))
                        .objective())
                .isCloseTo(13, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 1e-7})
    void aRayWithASlightSlope(double slope) {
        Program arbitrage = Program.maximize(2 + slope, -2, -5, -1)
                .subjectTo(matrix(new double[][] {{1, -1, 3, 1}, {-3, 3, 1, 2}}), new double[] {6, 1}, new double[] {
                    6, 1
                })
                .build();
        Result result = solve(arbitrage);
        assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
        double[] ray = result.certificate().orElseThrow().toArray();
        assertThat(vector(4, j -> ray[j] / ray[0])).containsExactly(new double[] {1, 1, 0, 0}, within(1e-12));
    }

    /** The alternating binomial coefficients are orthogonal to every polynomial of lower degree, so they are the residual. */
    @ParameterizedTest
    @CsvSource({"4, 1", "6, 10", "8, 50"})
    void aPolynomialFitInRawPowers(int coefficients, int spacing) {
        int points = coefficients + 5;
        double[] residual = new double[points];
        residual[0] = 1;
        for (int i = 1; i < points; i++) {
            residual[i] = -residual[i - 1] * (points - i) / i;
        }
        double[][] rows = new double[points][];
        for (int i = 0; i < points; i++) {
            int row = i;
            rows[i] = vector(
                    coefficients + points,
                    j -> j < coefficients ? Math.pow(spacing * row, j) : j - coefficients == row ? 1 : 0);
        }
        int n = coefficients + points;
        double[] values = vector(points, i -> 3 + 2.0 * i + residual[i]);
        TripletBuilder squares = CsrMatrix.builder(n, n);
        IntStream.range(coefficients, n).forEach(j -> squares.add(j, j, 2));
        Program fit = Program.minimize(new double[n])
                .quadratic(squares.build())
                .subjectTo(matrix(rows), values, values)
                .bounds(vector(n, j -> -NONE), vector(n, j -> NONE))
                .build();
        double least = Arrays.stream(residual).map(r -> r * r).sum();
        assertThat(Answers.solve(fit, using(LinearSolver.AUTO)).objective()).isCloseTo(least, within(1e-6 * least));
    }

    @ParameterizedTest
    @CsvSource({"%.8f, 1", "%.7f, 2", "%.3e, 1", "%.5e, 0.7"})
    void aCovarianceOfFewSamplesThatWasRounded(String format, double factor) {
        int assets = 20;
        Random random = new Random(5);
        double[][] returns = new double[6][];
        Arrays.setAll(returns, day -> vector(assets, j -> 0.01 * random.nextGaussian()));
        double[][] covariance = new double[assets][];
        Arrays.setAll(
                covariance,
                j -> vector(assets, k -> {
                    double exact = Arrays.stream(returns)
                            .mapToDouble(day -> day[j] * day[k])
                            .sum();
                    return factor * Double.parseDouble(String.format(Locale.ROOT, format, exact));
                }));
        Result result = Answers.solve(portfolio(covariance), using(LinearSolver.AUTO));
        assertThat(result.statistics().substitutions())
                .singleElement()
                .asString()
                .contains("taken for convex");
    }

    @Test
    void aRisklessAssetWhoseRowIsNoise() {
        double[][] covariance = {{2e-3, 1e-4, 3e-22}, {1e-4, 1e-3, -5e-22}, {3e-22, -5e-22, -4e-23}};
        assertThat(solve(portfolio(covariance)).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void realNegativeCurvatureIsStillRefused() {
        for (double[][] q : List.of(
                new double[][] {{1, 1.01}, {1.01, 1}},
                new double[][] {{1, 1.001}, {1.001, 1}},
                new double[][] {{1000, 1001}, {1001, 1000}},
                new double[][] {{1e7, 1e7 + 1}, {1e7 + 1, 1e7}},
                new double[][] {{1e9, 0}, {0, -1}},
                new double[][] {{1e-9, 2e-9}, {2e-9, 1e-9}},
                new double[][] {{0, 1}, {1, 5}})) {
            assertThatThrownBy(() -> solve(portfolio(q))).hasMessageContaining("not convex");
        }
    }

    /** The vector of ones has the eigenvalue diagonal - 2. */
    @ParameterizedTest
    @ValueSource(doubles = {1.99, 1.9999, 1.9999999})
    void aStencilIsExactHoweverManyDigitsItHas(double diagonal) {
        int n = 30;
        double[][] ring = new double[n][];
        Arrays.setAll(ring, j -> vector(n, k -> j == k ? diagonal : (j + 1) % n == k || (k + 1) % n == j ? -1 : 0));
        assertThatThrownBy(() -> solve(portfolio(ring))).hasMessageContaining("not convex");
    }

    private static Program portfolio(double[][] covariance) {
        int n = covariance.length;
        return Program.minimize(vector(n, j -> -1e-4 * (j % 5)))
                .quadratic(matrix(covariance))
                .subjectTo(matrix(vector(n, j -> 1)), new double[] {1}, new double[] {1})
                .build();
    }
}

package dev.slackline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Program;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Planted;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswersTest extends OnLocalSpark {
    private static final Settings DEFAULTS = Settings.defaults();

    private static double plantedObjective(Planted<Program> planted) {
        Program program = planted.problem();
        return program.constant()
                + IntStream.range(0, program.columns())
                        .mapToDouble(j -> program.cost(j) * planted.solution().x(j))
                        .sum();
    }

    private static Statistics assertSolves(Planted<Program> planted, Settings settings) {
        try (SparkResult result = SparkProgram.of(spark, planted.problem()).solve(settings)) {
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).isCloseTo(plantedObjective(planted), withinPercentage(1e-5));
            assertOptimalityConditions(planted.problem(), result);
            return result.statistics();
        }
    }

    private static void assertOptimalityConditions(Program program, SparkResult result) {
        Map<String, Double> x = Sessions.byName(result.columns(), "value");
        Map<String, Double> z = Sessions.byName(result.columns(), "reducedCost");
        Map<String, Double> y = Sessions.byName(result.rows(), "dual");
        Map<String, Double> reported = Sessions.byName(result.rows(), "activity");
        double[] activity = new double[program.rows()];
        for (int j = 0; j < program.columns(); j++) {
            String column = program.columnNames().get(j);
            double price = 0;
            for (int i = 0; i < program.rows(); i++) {
                activity[i] += program.matrix().get(i, j) * x.get(column);
                price += program.matrix().get(i, j) * y.get(program.rowNames().get(i));
            }
            assertThat(x.get(column)).isBetween(program.lower(j) - 1e-6, program.upper(j) + 1e-6);
            assertThat(z.get(column)).isCloseTo(program.cost(j) - price, within(1e-6));
        }
        for (int i = 0; i < program.rows(); i++) {
            assertThat(activity[i]).isBetween(program.rowLower(i) - 1e-6, program.rowUpper(i) + 1e-6);
            assertThat(reported.get(program.rowNames().get(i))).isCloseTo(activity[i], within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void rowsAndColumnsOfEveryKindAreSolved(long seed) {
        assertThat(assertSolves(Planted.linear(25, 60, seed), DEFAULTS).iterations())
                .isLessThan(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jacobi", "heavy-columns"})
    void aPreconditionerNeedsNoFactorOfTheWholeMatrix(String id) {
        Statistics statistics = assertSolves(
                Planted.linear(8, 30, 5),
                Settings.builder().preconditioner(Preconditioners.parse(id)).build());
        assertThat(statistics.preconditioners()).containsExactly(id);
        assertThat(statistics.directSteps()).isZero();
        assertThat(statistics.krylovIterations()).isPositive();
    }

    @Test
    void aRuleThatNeedsTheRowsGeometryGetsIt() {
        int[] asked = {0};
        InnerRule rule = (at, residual) -> {
            asked[0] += residual.pseudoInverse() >= 0 ? 1 : 0;
            return residual.primal() / Math.max(at.primalFloor(), 1e-3 * at.primalInfeasibility());
        };
        assertSolves(
                Planted.linear(8, 30, 6), Settings.builder().innerRule(rule).build());
        assertThat(asked[0]).isPositive();
    }

    @Test
    void manyPartitionsAreMergedInATree() {
        spark.conf().set("spark.slackline.partitions", 17);
        SparkProgram program =
                Sessions.program(spark, "('a', 1, 0, inf, map('r', 1)), ('b', 2, 0, inf, map('r', 1))", "('r', 3, 3)");
        try (SparkResult result =
                program.solve(Settings.builder().tolerance(1e-4).build())) {
            assertThat(result.partitions()).isEqualTo(17);
            assertThat(result.objective()).isCloseTo(3, within(1e-3));
        }
    }

    @Test
    void aProgramMayHaveNoRows() {
        SparkProgram some =
                Sessions.program(spark, "('a', 1, 2, inf, map('r', 1)), ('b', -1, 0, 5, map('r', 1))", "('r', 0, 0)");
        Dataset<Row> columns =
                some.columns().withColumn("entries", functions.expr("map_filter(entries, (k, v) -> false)"));
        try (SparkResult result =
                SparkProgram.minimize(columns, some.rows().limit(0)).solve(DEFAULTS)) {
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).isCloseTo(-3, within(1e-7));
        }
    }

    /** The limit of two iterations leaves errors of every kind. Only the units are computed apart. */
    @ParameterizedTest
    @ValueSource(longs = {7, 8})
    void theErrorsAreThoseThatOneMachineMeasures(long seed) {
        Program plain = Planted.linear(25, 60, seed).problem();
        Program small = plain.toBuilder()
                .cost(IntStream.range(0, 60)
                        .mapToDouble(j -> j % 3 == 0 ? 0 : 1e-5 * plain.cost(j))
                        .toArray())
                .subjectTo(
                        plain.matrix().scaled(Vectors.filled(25, 1e-6), Vectors.filled(60, 1)),
                        Vectors.of(25, i -> i % 2 == 0 ? 0 : 1e-6 * plain.rowLower(i)),
                        Vectors.of(25, i -> i % 2 == 0 ? 0 : 1e-6 * plain.rowUpper(i)))
                .build();
        try (SparkResult result = SparkProgram.of(spark, small)
                .solve(Settings.builder().maxIterations(2).build())) {
            Residuals local = small.check(Solution.of(
                    inOrder(result.columns(), "value", small.columnNames()),
                    inOrder(result.rows(), "dual", small.rowNames()),
                    inOrder(result.columns(), "reducedCost", small.columnNames())));
            assertThat(result.residuals().primal()).isPositive().isCloseTo(local.primal(), withinPercentage(1e-4));
            assertThat(result.residuals().dual()).isPositive().isCloseTo(local.dual(), withinPercentage(1e-4));
            assertThat(result.residuals().gap()).isPositive().isCloseTo(local.gap(), withinPercentage(1e-4));
        }
    }

    private static double[] inOrder(Dataset<Row> frame, String field, List<String> names) {
        return names.stream().mapToDouble(Sessions.byName(frame, field)::get).toArray();
    }

    @Test
    void anInfeasibleProgramGetsMultipliersThatProveIt() {
        SparkProgram program = Sessions.program(
                spark,
                "('a', 1, 0, inf, map('need', 1, 'cap', 1)), ('b', 1, 0, inf, map('need', 1, 'cap', 2))",
                "('need', 5, inf), ('cap', -inf, 4)");
        try (SparkResult result = program.solve(DEFAULTS)) {
            Map<String, Double> y = Sessions.byName(result.rows(), "ray");
            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(y.get("need") + y.get("cap")).isLessThan(1e-9);
            assertThat(5 * y.get("need") + 4 * y.get("cap")).isPositive();
        }
    }

    @Test
    void anUnboundedProgramGetsAFeasiblePointAndARay() {
        SparkProgram program = Sessions.program(
                spark,
                "('a', -1, 0, inf, map('r', 1)), ('b', 0, 0, inf, map('r', -1)), ('c', 1, 0, 1, map('r', 1))",
                "('r', 2, 3)");
        try (SparkResult result = program.solve(DEFAULTS)) {
            Map<String, Double> x = Sessions.byName(result.columns(), "value");
            Map<String, Double> ray = Sessions.byName(result.columns(), "ray");
            assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
            assertThat(x.get("a") - x.get("b") + x.get("c")).isBetween(2 - 1e-7, 3 + 1e-7);
            assertThat(ray.get("a")).isPositive().isCloseTo(ray.get("b"), withinPercentage(1e-6));
            assertThat(ray.get("c")).isZero();
        }
    }

    @Test
    void crossedBoundsAreInfeasible() {
        try (SparkResult result = Sessions.program(spark, "('a', 1, 2, 1, map('r', 1))", "('r', 0, 9)")
                .solve(DEFAULTS)) {
            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        }
    }
}

package dev.slackline.ipm;

import static dev.slackline.ipm.PlantedModel.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The verdict on a model with a planted answer survives everything that leaves its meaning alone. */
class VerdictsTest {
    private static final int SEEDS = 20;
    private static final double NO_BOUND = Double.POSITIVE_INFINITY;
    private static final List<Status> VERDICTS = List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);

    enum Change {
        NONE,
        PERMUTED,
        ROW_UNITS,
        COLUMN_UNITS,
        TINY_OBJECTIVE,
        HUGE_OBJECTIVE,
        TINY_SOLUTION,
        LARGE_ROW_ELSEWHERE,
        LARGE_COST_ELSEWHERE;

        PlantedModel of(PlantedModel model, Random random) {
            int m = model.b().length;
            int n = model.x().length;
            IntToDoubleFunction any = k -> Math.scalb(1.0, random.nextInt(33) - 16);
            return switch (this) {
                case NONE -> model;
                case PERMUTED -> model.permuted(random);
                case ROW_UNITS -> model.inUnits(vector(m, any), vector(n, j -> 1), 1);
                case COLUMN_UNITS -> model.inUnits(vector(m, i -> 1), vector(n, any), 1);
                case TINY_OBJECTIVE -> model.inUnits(vector(m, i -> 1), vector(n, j -> 1), 0x1p-35);
                case HUGE_OBJECTIVE -> model.inUnits(vector(m, i -> 1), vector(n, j -> 1), 0x1p20);
                case TINY_SOLUTION -> model.inUnits(vector(m, i -> 0x1p-30), vector(n, j -> 0x1p30), 0x1p-30);
                case LARGE_ROW_ELSEWHERE -> model.beside(0x1p28, 1);
                case LARGE_COST_ELSEWHERE -> model.beside(1, 0x1p28);
            };
        }
    }

    private static void forEachModel(Change change, boolean quadratic, BiConsumer<PlantedModel, String> test) {
        for (Status verdict : VERDICTS) {
            for (int seed = 0; seed < SEEDS; seed++) {
                Random random = new Random(7919L * seed + verdict.id().length());
                test.accept(change.of(PlantedModel.of(verdict, quadratic, random), random), verdict + ", seed " + seed);
            }
        }
    }

    private static void assertVerdict(PlantedModel model, Problem problem, double constant, String name) {
        Result result =
                Slackline.solve(problem, Answers.using(LinearSolver.AUTO).build());
        assertThat(result.status()).as(name).isEqualTo(model.verdict());
        if (result.isOptimal()) {
            Oracle.assertSolves(problem, result.solution());
            assertThat(result.objective())
                    .as(name)
                    .isCloseTo(
                            model.optimum() + constant, within(1e-6 * model.objectiveTerms() + 2 * Math.ulp(constant)));
        }
    }

    @ParameterizedTest
    @EnumSource(Change.class)
    void ofAProgram(Change change) {
        for (boolean quadratic : List.of(false, true)) {
            forEachModel(
                    change, quadratic, (model, name) -> assertVerdict(model, model.toProgram(NO_BOUND, 0), 0, name));
        }
    }

    @ParameterizedTest
    @EnumSource(Change.class)
    void ofAnSdp(Change change) {
        forEachModel(change, false, (model, name) -> assertVerdict(model, model.toSdp(), 0, name));
    }

    @ParameterizedTest
    @EnumSource(Change.class)
    void ofAnLcpInEitherForm(Change change) {
        forEachModel(change, true, (model, name) -> {
            Lcp lcp = model.toLcp();
            int size = lcp.columns();
            HorizontalLcp horizontal = HorizontalLcp.of(
                    (CsrMatrix) lcp.operator(), Blocks.scalar(size, -1), vector(size, j -> -lcp.offset(j)));
            for (Problem problem : List.of(lcp, horizontal)) {
                Result result = Slackline.solve(
                        problem, Answers.using(LinearSolver.AUTO).build());
                Status expected = model.verdict() == Status.OPTIMAL ? Status.OPTIMAL : Status.INFEASIBLE;
                assertThat(result.status()).as("%s, %s", name, problem).isEqualTo(expected);
                if (result.isOptimal()) {
                    Oracle.assertSolves(problem, result.solution());
                }
            }
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e12, 1e13})
    void aConstantOrALooseBoundChangesNothing(double large) {
        for (boolean quadratic : List.of(false, true)) {
            forEachModel(Change.NONE, quadratic, (model, name) -> {
                assertVerdict(model, model.toProgram(NO_BOUND, large), large, name);
                if (model.verdict() != Status.UNBOUNDED) {
                    assertVerdict(model, model.toProgram(large, 0), 0, name);
                }
            });
        }
    }

    @ParameterizedTest
    @EnumSource(Change.class)
    void theCheckRefusesAPointOfAnInfeasibleModel(Change change) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            PlantedModel model = change.of(PlantedModel.of(Status.INFEASIBLE, false, random), random);
            double[] zeros = new double[model.x().length];
            Solution point = Solution.of(model.x(), new double[model.b().length], zeros);
            assertThat(model.toProgram(NO_BOUND, 0).check(point).primal()).isGreaterThan(1e-4);
            Sdp sdp = model.toSdp();
            Solution withNoDual =
                    Solution.of(model.x(), new double[sdp.matrices().columns()], zeros);
            assertThat(sdp.check(withNoDual).primal()).isGreaterThan(1e-4);
        }
    }
}

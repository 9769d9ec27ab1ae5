package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.ipm.internal.inspection.Recording;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Answer;
import dev.slackline.problems.Constraint;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Model;
import dev.slackline.problems.Variable;
import dev.slackline.problems.WrongDerivative;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.testsets.internal.NonlinearFamily;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class McpTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    static Stream<String> families() {
        return Equilibria.families().keySet().stream();
    }

    private static Result assertSolved(Mcp mcp, Settings.Builder settings) {
        Result result = Slackline.solve(mcp, settings.build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Equilibria.error(mcp, result.x())).isLessThan(1e-5);
        assertThat(mcp.check(result.solution())).isEqualTo(result.residuals());
        return result;
    }

    private static Result assertSolved(Mcp mcp) {
        return assertSolved(mcp, Answers.using(LinearSolver.AUTO));
    }

    /** The problem with an F that fails the test if it is called outside the bounds. */
    private static Mcp watched(Mcp mcp) {
        return mcp.withFunction((x, f) -> {
            for (int j = 0; j < x.length; j++) {
                if (!(x[j] >= mcp.domain(j).low() && x[j] <= mcp.domain(j).high())) {
                    throw new AssertionError("F was called with x[" + j + "] = " + x[j]);
                }
            }
            mcp.function().accept(x, f);
        });
    }

    @ParameterizedTest
    @MethodSource("families")
    void convergesFromNearAndFarWithoutLeavingItsBounds(String family) {
        for (int seed = 0; seed < 12; seed++) {
            assertSolved(watched(Equilibria.member(family, seed)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"josephy", "mathiesen", "cournot", "traffic", "economy"})
    void eachRowMayHaveItsOwnUnit(String family) {
        Mcp plain = Equilibria.member(family, 0);
        double[] units = new SplittableRandom(1)
                .doubles(plain.columns(), -12, 8)
                .map(power -> Math.pow(10, power))
                .toArray();
        Result result = Slackline.solve(plain.withFunction((x, f) -> {
            plain.function().accept(x, f);
            Arrays.setAll(f, i -> units[i] * f[i]);
        }));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Equilibria.error(plain, result.x())).isLessThan(1e-4);
    }

    static Stream<Mcp> withoutSolution() {
        return Stream.of(
                Equilibria.of(x -> new double[] {-1 - x[0]}, 1),
                Equilibria.equations(x -> new double[] {1e-14 * (1 + x[0] * x[0])}, 3),
                Equilibria.equations(x -> new double[] {1 / (1 + Math.abs(x[0]))}, 3),
                Equilibria.equations(x -> new double[] {2 + Math.sin(x[0])}, 1e9),
                Equilibria.equations(x -> new double[] {x[0] - x[1] - 1, x[0] - x[1] + 1}, 0, 0),
                Equilibria.equations(x -> new double[] {x[0] > 1 ? 1e20 : x[0] - 2}, 0.9999),
                Equilibria.equations(x -> new double[] {x[0] + 1}, 1).withDomain(new double[] {0}, new double[] {INF}));
    }

    @ParameterizedTest
    @MethodSource("withoutSolution")
    void aFailureMakesNoClaimAndEndsNoWorseThanItsStart(Mcp mcp) {
        Result result = Slackline.solve(watched(mcp));

        assertThat(result.status()).isIn(Status.STALLED, Status.ITERATION_LIMIT);
        assertThat(result.certificate()).isEmpty();
        assertThat(Equilibria.error(mcp, result.x())).isLessThanOrEqualTo(Equilibria.error(mcp, mcp.start()));
    }

    @Test
    void aWrongJacobianCannotMakeAPointPass() {
        Mcp mcp = Equilibria.equations(x -> new double[] {1e-9 * (x[0] * x[0] + 1)}, 1)
                .withJacobian(Blocks.scalar(1, 1), (x, values) -> values[0] = 1e12);

        assertThat(Slackline.solve(mcp).isOptimal()).isFalse();
    }

    @Test
    void anUndefinedPointShortensTheStep() {
        Mcp byNan = Equilibria.equations(x -> new double[] {Math.log(x[0])}, 100);
        Mcp byException = byNan.withFunction((x, f) -> f[0] = Math.log(x[0]) * Math.floorDiv(1, x[0] > 0 ? 1 : 0));

        assertThat(assertSolved(byNan).x()[0]).isCloseTo(1, within(1e-8));
        assertThat(assertSolved(byException).x()[0]).isCloseTo(1, within(1e-8));
        assertThat(assertSolved(byNan.withStart(0)).x()[0]).isCloseTo(1, within(1e-8));
    }

    @Test
    void anInfiniteDerivativeAtABoundAndMultipleRootsAreNoObstacle() {
        assertSolved(Equilibria.of(x -> new double[] {Math.sqrt(x[0]) - 2}, 0)
                .withJacobian(Blocks.scalar(1, 1), (x, values) -> values[0] = 0.5 / Math.sqrt(x[0])));
        assertSolved(Equilibria.equations(x -> new double[] {x[0] * x[0] - 2 * x[0] + 1}, 5));
        assertSolved(Equilibria.of(x -> new double[] {x[0] * x[0], x[1] + x[0]}, 1, 1));
        assertSolved(Equilibria.of(x -> x));
    }

    @Test
    void refusesWhatItCannotUseAndPassesOtherExceptionsOn() {
        Mcp mcp = Equilibria.of(x -> new double[] {x[0], Double.NaN}, 1, 1).withNames(List.of("wheat", "rye"));

        assertThatThrownBy(() -> Slackline.solve(mcp))
                .hasMessageContaining("undefined at the start")
                .hasMessageContaining("'rye'");
        assertThatThrownBy(() -> mcp.withBounds(new double[] {0, 2}, new double[] {1, 1}))
                .hasMessageContaining("'rye'");
        assertThatThrownBy(() -> mcp.withPattern(Blocks.scalar(3, 1))).hasMessageContaining("length 3");
        assertThatThrownBy(() -> Slackline.solve(mcp.withFunction((x, f) -> f[2] = 1)))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> Slackline.solve(
                        Equilibria.billups(),
                        Settings.builder().method(Methods.parse("inexact-kmm")).build()))
                .hasMessageContaining("is not for nonlinear problems");
    }

    @ParameterizedTest
    @EnumSource
    void everyWayToGiveTheJacobianLeadsToOneAnswer(NonlinearFamily family) {
        Mcp exact = watched(family.on(family.dimensions() == 2 ? 20 : 7));
        CsrMatrix pattern = exact.pattern().orElseThrow();
        Mcp byOperator = exact.withJacobianOperator(x -> {
            double[] values = new double[pattern.nonzeros()];
            exact.jacobianValues().orElseThrow().accept(x, values);
            return MatrixFree.symmetric(pattern.withValues(values));
        });
        Mcp byDirections = Mcp.of(exact.function(), exact.start())
                .withBounds(Vectors.of(exact.columns(), exact::lower), Vectors.of(exact.columns(), exact::upper));
        double[] answer = assertSolved(exact).x();

        for (Mcp other : List.of(exact.withPattern(pattern), byOperator, byDirections)) {
            assertThat(assertSolved(other).x()).containsExactly(answer, within(1e-6));
        }
        assertThat(assertSolved(byDirections).statistics().factorizations()).isZero();
        assertThat(exact.checkDerivatives(answer)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"none", "jacobi", "ssor", "incomplete-cholesky", "approximate-cholesky", "amg", "ilu0", "ilut"})
    void takesEachPreconditionerAndTracesItsSolves(String id) {
        List<NewtonSolve> solves = new ArrayList<>();
        Result result = assertSolved(
                NonlinearFamily.P_LAPLACIAN.on(24),
                Settings.builder().preconditioner(Preconditioners.parse(id)).trace(solves::add));

        assertThat(result.statistics().preconditioners()).containsExactly(id);
        assertThat(solves).hasSize(result.statistics().iterations());
    }

    @Test
    void forcingTermsSaveHalfOfTheInnerIterations() {
        Mcp mcp = NonlinearFamily.MINIMAL_SURFACE.on(64);
        long exact = assertSolved(mcp, Answers.using(LinearSolver.ITERATIVE).innerRule(InnerRules.fixed(1e-10)))
                .statistics()
                .krylovIterations();

        assertThat(assertSolved(mcp, Answers.using(LinearSolver.ITERATIVE))
                        .statistics()
                        .krylovIterations())
                .isBetween(1L, exact / 2);
    }

    @Test
    void aFinerMeshTakesFewMoreStepsAndTheSameOnAnyThreads() {
        Mcp fine = NonlinearFamily.P_LAPLACIAN.on(200);
        Result alone = Slackline.solve(fine, Settings.builder().threads(1).build());

        assertThat(alone.status()).isEqualTo(Status.OPTIMAL);
        assertThat(alone.statistics().iterations()).isLessThan(35);
        assertThat(Slackline.solve(fine, Settings.builder().threads(3).build()).solution())
                .isEqualTo(alone.solution());
    }

    @Test
    void timeStepsKeepTheAnalysisAndStartWarm() {
        Mcp mcp = NonlinearFamily.REACTION_DIFFUSION.on(8);
        List<String> notices = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        try (Solver solver = Slackline.reusable(
                Answers.using(LinearSolver.DIRECT).listener(listener).build())) {
            int cold = solver.solve(mcp).statistics().iterations();
            assertThat(solver.solve(mcp).statistics().iterations()).isZero();
            Mcp loaded = mcp.withFunction(mcp.function().andThen((x, f) -> Arrays.setAll(f, i -> f[i] + 0.01)));
            Result warm = solver.solve(loaded);

            assertThat(Equilibria.error(loaded, warm.x())).isLessThan(1e-5);
            assertThat(warm.statistics().iterations()).isBetween(1, cold - 1);
            assertThat(notices)
                    .filteredOn(notice -> notice.startsWith("factoring"))
                    .hasSize(1);
        }
    }

    @Test
    void aLimitLeavesAPointWithItsOwnF() {
        Mcp mcp = Equilibria.member("cournot", 3);
        for (Settings.Builder limited :
                List.of(Settings.builder().maxIterations(1), Settings.builder().timeLimit(Duration.ZERO))) {
            Result result = Slackline.solve(mcp, limited.build());
            double[] f = new double[mcp.columns()];
            mcp.function().accept(result.x(), f);

            assertThat(result.status()).isIn(Status.ITERATION_LIMIT, Status.TIME_LIMIT);
            assertThat(result.solution().z()).containsExactly(f);
        }
    }

    @Test
    void itsNewtonSystemsCanBeReplayed() {
        Recording recording = Recording.of(NonlinearFamily.MINIMAL_SURFACE.on(15), Settings.defaults());
        Recording.Replay replay = recording.replay(
                Settings.builder().preconditioner(Preconditioners.SSOR).build());

        assertThat(replay.missed()).isZero();
        assertThat(replay.statistics().krylovIterations()).isPositive();
    }

    @Test
    void theCheckerNamesAWrongEntryAndAMissingOne() {
        Mcp right = NonlinearFamily.MINIMAL_SURFACE.on(30);
        CsrMatrix pattern = right.pattern().orElseThrow();
        int entry = pattern.rowStart(417);
        Mcp wrong = right.withJacobian(
                        pattern, right.jacobianValues().orElseThrow().andThen((x, values) -> values[entry] *= 1.01))
                .withFunction(right.function().andThen((x, f) -> f[3] += 5 * x[800]));

        List<WrongDerivative> found = wrong.checkDerivatives(right.start());

        assertThat(found)
                .extracting(each -> List.of(each.row(), each.column()))
                .containsExactly(List.of(417, pattern.column(entry)), List.of(3, 800));
        assertThat(found.get(1)).hasToString("dF[3]/dx[800] is given as 0.00000, but differences give 5.00000");
        assertThat(wrong.withPattern(pattern).checkDerivatives(right.start()))
                .extracting(WrongDerivative::column)
                .contains(800);
    }

    @Test
    void aModelStatesLinearPairsByName() {
        Model model = new Model("market");
        Variable price = model.variable("price");
        Variable output = model.variable("output").atMost(3);
        Variable demand = model.variable("demand").free();
        model.constraint("curve").add(1, demand).add(1, price).equalTo(10);
        Constraint clearing = model.constraint("clearing")
                .add(1, demand)
                .add(-1, output)
                .atMost(0)
                .complements(price);
        model.constraint("profit")
                .addAll(1, model.expression().add(2).add(-1, price))
                .complements(output);

        Answer answer = Slackline.solve(model.toProblem()).answer(model);

        assertThat(new double[] {
                    answer.value(price), answer.value(output), answer.dual(clearing), answer.activity(clearing)
                })
                .containsExactly(new double[] {7, 3, 7, 0}, within(1e-6));
        assertThat(model.toProblem().fits(answer.asStart())).isTrue();
        assertThat(clearing.toString()).endsWith("<= 0 complements price");
        assertThatThrownBy(model::toProgram).hasMessageContaining("toProblem");
        price.atMost(5);
        assertThatThrownBy(model::toProblem).hasMessageContaining("'clearing' is an inequality");
        price.atMost(INF);
        model.variable("idle");
        assertThatThrownBy(model::toProblem).hasMessageContaining("'idle' complements no constraint");
    }
}

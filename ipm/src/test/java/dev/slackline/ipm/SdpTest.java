package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Planted;
import dev.slackline.testsets.Semidefinite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SdpTest {
    private static final int[][] PENTAGON = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}};

    /** Dense data in several blocks, around complementary S and Y of a known objective. */
    private static Planted<Sdp> planted(int variables, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sizes = {random.nextInt(2, 7), -random.nextInt(1, 4), random.nextInt(1, 5)};
        BlockLayout layout = new BlockLayout(sizes);
        BlockAlgebra algebra = new BlockAlgebra(layout);
        double[][] matrices = new double[variables + 1][];
        Arrays.setAll(matrices, k -> random.doubles(layout.length(), -1, 1).toArray());
        Arrays.stream(matrices).forEach(algebra::symmetrise);
        algebra.addToDiagonal(9, matrices[1]);
        double[] y = new double[layout.length()];
        algebra.setEntries(y, (i, j, k) -> i == j && i % 2 == 0 ? random.nextDouble(1, 2) : 0);
        double[] x = random.doubles(variables, -1, 1).toArray();
        algebra.setEntries(
                matrices[0],
                (i, j, k) -> IntStream.range(0, variables)
                                .mapToDouble(v -> x[v] * matrices[v + 1][k])
                                .sum()
                        - (i == j ? i % 2 : 0));
        Sdp.Builder builder = Sdp.minimize(Vectors.of(variables, v -> Vectors.dot(matrices[v + 1], y)), sizes);
        for (int k = 0; k < layout.length(); k++) {
            Block block = layout.blockAt(k);
            for (int v = 0; v <= variables && block.row(k) <= block.column(k); v++) {
                builder.entry(v, layout.blockNumberAt(k), block.row(k), block.column(k), matrices[v][k]);
            }
        }
        return new Planted<>(builder.build(), Solution.of(x, y, new double[variables]));
    }

    static Stream<Settings.Builder> settings() {
        Stream<Settings.Builder> own = Stream.of(
                using(LinearSolver.DIRECT),
                using(LinearSolver.DENSE).presolve(false).scaling(false),
                using(LinearSolver.ITERATIVE),
                using(LinearSolver.AUTO).preconditioner(Preconditioners.LOW_RANK),
                using(LinearSolver.AUTO).krylov(KrylovMethod.GMRES),
                using(LinearSolver.AUTO).krylov(KrylovMethod.MINRES),
                using(LinearSolver.DIRECT).method(new PredictorCorrector(6, true)),
                using(LinearSolver.ITERATIVE).method(new PredictorCorrector(0, true)));
        Stream<Settings.Builder> papers = Stream.of("zhou-toh", "zhou-toh-wide", "zhou-toh-augmented")
                .flatMap(id -> Stream.of("pinv", "sigma-min", "pinv-estimate")
                        .map(rule -> using(LinearSolver.ITERATIVE)
                                .method(Methods.parse(id))
                                .innerRule(InnerRules.parse("summable-" + rule))));
        return Stream.concat(own, papers);
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everyWayFindsKnownOptima(Settings.Builder settings) {
        assertThat(solve(Semidefinite.theta(5, PENTAGON), settings).objective()).isCloseTo(Math.sqrt(5), within(1e-6));
        Planted<Sdp> planted = planted(6, 3);
        assertThat(solve(planted.problem(), settings).objective())
                .isCloseTo(planted.problem().check(planted.solution()).objective(), within(1e-5));
    }

    @Property(tries = 150, seed = "1")
    void plantedOptimaAreFoundEvenWithDependentMatrices(
            @ForAll @IntRange(min = 1, max = 25) int variables, @ForAll long seed) {
        Planted<Sdp> planted = planted(variables, seed);
        double optimum = planted.problem().check(planted.solution()).objective();
        assertThat(solve(planted.problem(), using(LinearSolver.AUTO)).objective())
                .isCloseTo(optimum, within(1e-5 * (1 + Math.abs(optimum))));
    }

    @Test
    void aLowRankMatrixIsRecoveredWithNoFactorization() {
        Planted<Sdp> planted = Semidefinite.completion(40, 40, 2, 900, 1);
        Result result = solve(planted.problem(), using(LinearSolver.ITERATIVE));
        assertThat(result.solution().y()).containsExactly(planted.solution().y(), within(1e-4));
        assertThat(result.statistics().directSteps()).isZero();
        assertThat(result.statistics().preconditioners()).containsExactly("jacobi", "low-rank");
        assertThat(result.statistics().krylovIterations()).isLessThan(800);
    }

    @Test
    void uncoupledPartsOfABlockAreSolvedApart() {
        Sdp cut = Semidefinite.maxCut(30, 18, 1);
        List<String> notices = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        assertThat(solve(cut, using(LinearSolver.AUTO).listener(listener)).objective())
                .isCloseTo(solve(cut, using(LinearSolver.AUTO).presolve(false)).objective(), within(1e-5));
        assertThat(notices).anyMatch(notice -> notice.contains("split into"));
    }

    @Test
    void theAnswerDoesNotDependOnTheThreadsAndServesAsAStart() {
        Sdp theta = Semidefinite.theta(60, 500, 1);
        Result alone = solve(theta, using(LinearSolver.DIRECT));
        assertThat(solve(theta, using(LinearSolver.DIRECT).threads(3)).solution())
                .isEqualTo(alone.solution());
        Result rough = Slackline.solve(
                theta, using(LinearSolver.DIRECT).tolerance(1e-3).build());
        Result resumed = Slackline.solve(theta, using(LinearSolver.DIRECT).build(), rough.solution());
        assertThat(Answers.assertSolved(theta, resumed).statistics().iterations())
                .isLessThan(alone.statistics().iterations());
    }

    @ParameterizedTest
    @ValueSource(strings = {"predictor-corrector", "zhou-toh-wide"})
    void bothKindsOfInfeasibilityAreProved(String id) {
        Settings settings = Settings.builder().method(Methods.parse(id)).build();
        // [x 1; 1 -x] is never semidefinite.
        Sdp infeasible = Sdp.minimize(new double[] {1}, 2)
                .entry(0, 0, 0, 1, -1)
                .entry(1, 0, 0, 0, 1)
                .entry(1, 0, 1, 1, -1)
                .build();
        Result none = Slackline.solve(infeasible, settings);
        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(infeasible.isProvedInfeasibleBy(
                        none.certificate().orElseThrow().toArray(), 1e-8))
                .isTrue();
        for (double[] cost : new double[][] {{-1, 0}, {1, 1}}) {
            // [x 1; 1 x], and a variable that no matrix holds.
            Sdp unbounded = Sdp.minimize(cost, 2)
                    .entry(0, 0, 0, 1, -1)
                    .entry(1, 0, 0, 0, 1)
                    .entry(1, 0, 1, 1, 1)
                    .build();
            Result endless = Slackline.solve(unbounded, settings);
            assertThat(endless.status()).isEqualTo(Status.UNBOUNDED);
            assertThat(unbounded.isImprovingRay(
                            endless.certificate().orElseThrow().toArray(), 1e-8))
                    .isTrue();
            assertThat(endless.residuals().primal()).isLessThan(1e-7);
        }
    }

    @Test
    void aHugeSolutionIsNoProofOfInfeasibility() {
        Sdp far = Sdp.minimize(new double[] {1}, 2)
                .entry(0, 0, 0, 1, -1e10)
                .entry(1, 0, 0, 0, 1)
                .entry(1, 0, 1, 1, 1)
                .build();
        assertThat(solve(far, using(LinearSolver.AUTO)).objective()).isCloseTo(1e10, within(1e4));
    }

    @Test
    void limitsLeaveAFinitePointAndUnsuitableSettingsAreRefused() {
        Sdp theta = Semidefinite.theta(5, PENTAGON);
        Result cut =
                Slackline.solve(theta, using(LinearSolver.AUTO).maxIterations(2).build());
        assertThat(cut.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(cut.residuals().dimacs()).isPresent();
        assertThat(cut.residuals().worst()).isFinite();
        assertThat(Slackline.solve(
                                theta,
                                Settings.builder().timeLimit(Duration.ZERO).build())
                        .status())
                .isEqualTo(Status.TIME_LIMIT);
        assertThatThrownBy(() -> solve(theta, using(LinearSolver.AUTO).method(Methods.parse("mty"))))
                .hasMessageContaining("not for SDPs");
        assertThatThrownBy(() -> solve(theta, using(LinearSolver.AUTO).method(Methods.parse("zhou-toh-lp"))))
                .hasMessageContaining("diagonal blocks");
        assertThatThrownBy(() -> solve(theta, using(LinearSolver.AUTO).preconditioner(Preconditioners.AMG)))
                .hasMessageContaining("does not suit an SDP");
    }
}

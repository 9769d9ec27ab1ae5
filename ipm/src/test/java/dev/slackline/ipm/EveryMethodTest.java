package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.Profile;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Model;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.Variable;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Any method runs on any problem of its class, with any linear solver and no start given. */
class EveryMethodTest {
    private static final Lcp MEMBRANE = Lcp.of(TestMatrices.tridiagonal(8, -1, 3, -1), -1, 2, -3, -1, 4, 1, -2, 1);

    static Stream<String> ids() {
        return Methods.all().stream().map(Method::id);
    }

    private static Settings.Builder by(String id, LinearSolver solver) {
        return using(solver).method(Methods.parse(id));
    }

    @ParameterizedTest
    @MethodSource("ids")
    void solvesAnLcpWithEachLinearSolver(String id) {
        for (Problem problem :
                List.of(MEMBRANE, PaperExamples.mennicheZaouiBenterki(1, 5).problem())) {
            double[] expected = Slackline.solve(problem).x();
            for (LinearSolver solver : List.of(LinearSolver.DIRECT, LinearSolver.DENSE, LinearSolver.ITERATIVE)) {
                Result result = solve(problem, by(id, solver));
                assertThat(result.x()).as("%s", solver).containsExactly(expected, within(1e-3));
                assertThat(result.statistics().method()).isEqualTo(id);
                assertThat(result.statistics().directSteps() == 0).isEqualTo(solver == LinearSolver.ITERATIVE);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("ids")
    void solvesProgramsAndBoxedAndHorizontalProblems(String id) {
        Model model = new Model("");
        Variable boxed = model.variable("boxed").between(-1, 3);
        Variable free = model.variable("free").free();
        Variable plain = model.variable("plain");
        model.constraint("").add(1, boxed).add(1, free).add(2, plain).equalTo(4);
        model.constraint("").add(1, free).add(-1, plain).between(-1, 2);
        model.maximize().add(3, boxed).add(1, free).add(1, plain);
        Program linear = model.toProgram();
        model.maximize().add(-1, boxed, boxed).add(-1, free, free).add(1, boxed, free);
        Lcp box = MEMBRANE.withBounds(
                new double[] {0, 1, 0, -1e30, 0, 0, 0, 0}, new double[] {0.25, 1, 9, 1e30, 9, 9, 9, 9});
        for (Problem problem : List.of(
                linear,
                model.toProgram(),
                box,
                PaperExamples.achacheTabchouche(1, 5).problem())) {
            for (LinearSolver solver : List.of(LinearSolver.DIRECT, LinearSolver.ITERATIVE)) {
                Result result = Slackline.solve(
                        problem, by(id, solver).presolve(false).tolerance(1e-5).build());
                assertThat(result.status()).as("%s by %s", problem, solver).isEqualTo(Status.OPTIMAL);
                assertThat(result.x()).containsExactly(Slackline.solve(problem).x(), within(1e-2));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("ids")
    void takesAGivenStartOrRepairsIt(String id) {
        Example example = PaperExamples.fangYu(2);
        Solution onTheBoundary = Solution.of(new double[] {0, 9, 0, 0, 1}, new double[0], new double[5]);
        for (Solution start : List.of(example.start(), onTheBoundary)) {
            Answers.assertSolved(
                    example.problem(),
                    Slackline.solve(example.problem(), by(id, LinearSolver.AUTO).build(), start));
        }
    }

    @ParameterizedTest
    @MethodSource("ids")
    void neverClaimsToSolveAnInfeasibleProblem(String id) {
        Lcp infeasible = Lcp.of(TestMatrices.withHandicap(1, 0), -1, -1);
        Settings settings = by(id, LinearSolver.AUTO).maxIterations(3000).build();
        if (Methods.parse(id).profile().start() == Profile.Start.FEASIBLE) {
            assertThatThrownBy(() -> Slackline.solve(infeasible, settings)).hasMessageContaining("no interior");
        } else {
            assertThat(Slackline.solve(infeasible, settings).status()).isIn(Status.INFEASIBLE, Status.ITERATION_LIMIT);
        }
    }

    @Test
    void aFeasibleProblemWithNoInteriorNeedsAnInfeasibleMethod() {
        Lcp pinned = Lcp.of(TestMatrices.withHandicap(1, 0), -1, 0);
        assertThatThrownBy(() -> solve(pinned, by("mty", LinearSolver.AUTO))).hasMessageContaining("no interior");
        solve(pinned, by("ihpe-predictor-corrector", LinearSolver.AUTO));
    }

    @Test
    void aProblemOutsideAMethodsClassIsRefused() {
        Problem sufficient = Example.centred(TestMatrices.withHandicap(5, 1)).problem();
        assertThatThrownBy(() -> solve(sufficient, by("wright-zhang", LinearSolver.AUTO)))
                .hasMessageContaining("monotone");
        solve(sufficient, by("vancea-adaptive", LinearSolver.AUTO));
        Lcp negative = Lcp.of(TestMatrices.tridiagonal(2, 0, -1, 0), 1, 1);
        assertThatThrownBy(() -> solve(negative, by("ji-potra", LinearSolver.AUTO)))
                .hasMessageContaining("sufficient");
        assertThatThrownBy(() -> solve(PaperExamples.weightedCentre().problem(), by("mty", LinearSolver.AUTO)))
                .hasMessageContaining("weighted");
    }

    @ParameterizedTest
    @CsvSource({
        "miao, alpha, 0.1",
        "vancea, beta, 0.5",
        "mty-delta, outer, 1.8",
        "mty-delta, outer, 1.5",
        "corrector-predictor, degenerate, true",
        "kheirfam, theta, 1",
        "wright-zhang, rho, 0.3",
        "affine-scaling, beta-low, 0.95",
        "smooth-lm, delta, 3"
    })
    void aParameterOutsideThePapersRangeIsRefused(String id, String name, String value) {
        assertThatThrownBy(() -> Methods.withParameters(Methods.parse(id), Map.of(name, value)))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

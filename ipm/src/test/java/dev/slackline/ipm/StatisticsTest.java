package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.Slackline;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.testsets.TestMatrices;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The statistics own up to every factorization, and to every setting that was not followed. */
class StatisticsTest {
    private static final Lcp MEMBRANE = Lcp.of(TestMatrices.tridiagonal(4, -1, 3, -1), -1, 2, -3, -1);
    private static final Program PROGRAM =
            PlantedModel.of(Status.OPTIMAL, false, new Random(1)).toProgram(Double.POSITIVE_INFINITY, 0);

    private static Statistics of(Problem problem, String method, Settings.Builder settings) {
        return Answers.solve(problem, settings.presolve(false).method(Methods.parse(method)))
                .statistics();
    }

    @Test
    void aChoiceThatIsFollowedIsNoSubstitution() {
        assertThat(of(PROGRAM, "inexact-kmm-mixed", using(LinearSolver.AUTO)).substitutions())
                .isEmpty();
        assertThat(of(PROGRAM, "residual-shift", using(LinearSolver.AUTO)).substitutions())
                .isEmpty();
        assertThat(of(PROGRAM, "zhou-toh-augmented", using(LinearSolver.ITERATIVE))
                        .substitutions())
                .isEmpty();
    }

    @Test
    void aChoiceThatCannotBeFollowedSaysWhatRanInstead() {
        Settings.Builder named = using(LinearSolver.AUTO).preconditioner(Preconditioners.JACOBI);
        assertThat(of(PROGRAM, "inexact-kmm-mixed", named).substitutions())
                .singleElement()
                .asString()
                .contains("inexact-kmm ran");
        assertThat(of(MEMBRANE, "residual-shift", using(LinearSolver.AUTO)).substitutions())
                .singleElement()
                .asString()
                .contains("no shift");
        assertThat(of(PROGRAM, "zhou-toh-augmented", using(LinearSolver.AUTO)).substitutions())
                .singleElement()
                .asString()
                .contains("factors");
    }

    @Test
    void theFactorizationOfTheStartIsCountedToo() {
        Statistics statistics = of(PROGRAM, "predictor-corrector", using(LinearSolver.DIRECT));
        assertThat(statistics.directSteps()).isEqualTo(statistics.iterations());
        assertThat(statistics.factorizations()).isGreaterThan(statistics.iterations());
        assertThat(statistics.peakFactorNonzeros()).isGreaterThanOrEqualTo(PROGRAM.rows());
    }

    @Test
    void lemkesMethodIsCountedAndNeverRunsUnderIterative() {
        // Feasible, but no point is complementary, so every fallback is tried.
        Lcp unsolvable = Lcp.of(Answers.matrix(new double[][] {{0, 1}, {0, 1}}), -1, 1);
        Statistics factoring =
                Slackline.solve(unsolvable, using(LinearSolver.DIRECT).build()).statistics();
        assertThat(factoring.directSteps()).isEqualTo(factoring.iterations());
        assertThat(factoring.substitutions()).isEmpty();
        Statistics iterative = Slackline.solve(
                        unsolvable, using(LinearSolver.ITERATIVE).build())
                .statistics();
        assertThat(iterative.factorizations()).isZero();
        assertThat(iterative.substitutions()).singleElement().asString().contains("Lemke");
    }

    @Test
    void heavyColumnsStayWellBelowALargeCompleteFactor() {
        int m = 700;
        int n = 4000;
        Random random = new Random(2);
        TripletBuilder cover = CsrMatrix.builder(m, n);
        for (int k = 0; k < 8 * n; k++) {
            cover.add(random.nextInt(m), k % n, 1);
        }
        Program covering = Program.minimize(PlantedModel.vector(n, j -> 1 + random.nextDouble()))
                .subjectTo(
                        cover.build(),
                        PlantedModel.vector(m, i -> 1),
                        PlantedModel.vector(m, i -> Double.POSITIVE_INFINITY))
                .build();
        long complete =
                of(covering, "predictor-corrector", using(LinearSolver.DIRECT)).peakFactorNonzeros();
        Settings.Builder heavy = using(LinearSolver.ITERATIVE).preconditioner(Preconditioners.HEAVY_COLUMNS);
        assertThat(of(covering, "predictor-corrector", heavy).peakFactorNonzeros())
                .isBetween((long) m, 2 * complete / 3);
    }
}

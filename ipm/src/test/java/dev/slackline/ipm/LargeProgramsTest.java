package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code auto} does only on programs of some size. */
class LargeProgramsTest {
    private static final int ROWS = 3000;
    private static final int FEATURES = 12_000;

    private final List<String> notices = new ArrayList<>();
    private final Listener listener = new Listener() {
        @Override
        public void notice(String message) {
            notices.add(message);
        }
    };

    private static CsrMatrix randomColumns(int rows, int columns, boolean signed) {
        Random random = new Random(1);
        TripletBuilder a = CsrMatrix.builder(rows, columns);
        for (int k = 0; k < 10 * columns; k++) {
            a.add(random.nextInt(rows), k / 10, signed ? random.nextGaussian() : 1);
        }
        return a.build();
    }

    /** The sparsest signal with given measurements; or, with residuals that cost their squares, the lasso. */
    private static Program recovery(boolean noisy) {
        CsrMatrix a = randomColumns(ROWS, FEATURES, true);
        double[] b = new double[ROWS];
        a.apply(Vectors.of(FEATURES, j -> j % 100 == 0 ? 1 + j % 7 : 0), b);
        CsrMatrix both = Blocks.beside(a, a.scaled(Vectors.filled(ROWS, -1), Vectors.filled(FEATURES, 1)));
        if (!noisy) {
            return Program.minimize(Vectors.filled(2 * FEATURES, 1))
                    .subjectTo(both, b, b)
                    .build();
        }
        int n = ROWS + 2 * FEATURES;
        TripletBuilder q = CsrMatrix.builder(n, n);
        IntStream.range(0, ROWS).forEach(i -> q.add(i, i, 1));
        return Program.minimize(Vectors.of(n, j -> j < ROWS ? 0 : 2))
                .quadratic(q.build())
                .subjectTo(Blocks.beside(Blocks.scalar(ROWS, 1), both), b, b)
                .bounds(
                        Vectors.of(n, j -> j < ROWS ? Double.NEGATIVE_INFINITY : 0),
                        Vectors.filled(n, Double.POSITIVE_INFINITY))
                .build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void firstOrderStepsFinishAWellConditionedProgramOnAnyNumberOfThreads(boolean noisy) {
        Program program = recovery(noisy);
        Result result = solve(program, using(LinearSolver.AUTO).listener(listener));
        assertThat(notices).anyMatch(notice -> notice.matches("solved by \\d{2,3} first-order steps"));
        assertThat(result.statistics().iterations()).isZero();
        assertThat(solve(program, using(LinearSolver.AUTO).threads(2)).solution())
                .isEqualTo(result.solution());
    }

    private static Program cover() {
        return Program.minimize(new Random(2).doubles(FEATURES, 1, 2).toArray())
                .subjectTo(
                        randomColumns(ROWS, FEATURES, false),
                        Vectors.filled(ROWS, 1),
                        Vectors.filled(ROWS, Double.POSITIVE_INFINITY))
                .build();
    }

    @Test
    void firstOrderStepsAreLeftWhenTheySlowDown() {
        solve(cover(), using(LinearSolver.AUTO).threads(2).listener(listener));
        assertThat(notices).anyMatch(notice -> notice.matches("\\d{3,4} first-order steps have reached .*"));
    }

    /** Transport problems that share their supplies, which are variables. */
    private static Program barycenter(int clouds, int side) {
        int flows = clouds * side * side;
        TripletBuilder a = CsrMatrix.builder(2 * clouds * side, flows + side);
        for (int j = 0; j < flows; j++) {
            int first = 2 * side * (j / side / side);
            a.add(first + j / side % side, j, 1);
            a.add(first + side + j % side, j, 1);
        }
        for (int k = 0; k < clouds * side; k++) {
            a.add(2 * side * (k / side) + k % side, flows + k % side, -1);
        }
        double[] b = Vectors.of(2 * clouds * side, i -> i / side % 2);
        return Program.minimize(new Random(3).doubles(flows + side).toArray())
                .subjectTo(a.build(), b, b)
                .build();
    }

    @Test
    void columnsThatLinkBlocksAreKeptInABorder() {
        Result result = solve(barycenter(30, 70), using(LinearSolver.DIRECT).listener(listener));
        assertThat(notices).anyMatch(notice -> notice.contains("a border of 70 columns"));
        assertThat(result.statistics().peakFactorNonzeros())
                .as("the plain normal equations fill in to 1.6 million")
                .isLessThan(800_000);
    }

    /** One period in a hundred has a demand. What supplies it draws on a later period, and adds to another. */
    private static Program fewDemands(int periods) {
        Random random = new Random(4);
        int n = 4 * periods;
        TripletBuilder a = CsrMatrix.builder(periods, n);
        for (int j = 0; j < n; j++) {
            a.add(j / 4, j, random.nextDouble(1, 2));
            a.add((j / 4 + 1 + j % 4) % periods, j, random.nextDouble(-0.2, -0.1));
            a.add((j / 4 + 7 + j % 4) % periods, j, random.nextDouble(0.1, 0.2));
        }
        return Program.minimize(random.doubles(n, 1, 2).toArray())
                .subjectTo(
                        a.build(),
                        Vectors.of(periods, i -> i % 100 == 0 ? 1 : -0.05),
                        Vectors.filled(periods, Double.POSITIVE_INFINITY))
                .build();
    }

    @Test
    void simplexStepsFinishAProgramThatIsNearlyFeasibleAtItsBounds() {
        Program program = fewDemands(12_000);
        Result result = solve(program, using(LinearSolver.AUTO).listener(listener));
        assertThat(notices).anyMatch(notice -> notice.matches("solved by \\d+ simplex steps"));
        assertThat(result.statistics().iterations()).isZero();
        assertThat(result.solution().basis())
                .as("a basis of the presolved model")
                .isEmpty();
        assertThat(solve(program, using(LinearSolver.AUTO).threads(2)).solution())
                .isEqualTo(result.solution());
    }

    @Test
    void aChosenLinearSolverGetsItsIterations() {
        Result result = solve(fewDemands(12_000), using(LinearSolver.DIRECT));
        assertThat(result.statistics().iterations()).isPositive();
        assertThat(result.statistics().simplexSteps()).isZero();
    }

    @Test
    void anAnalysisBesideKrylovIteratesGivesTheSameAnswerOnAnyNumberOfThreads() {
        Settings.Builder settings = using(LinearSolver.AUTO).maxIterations(100).listener(listener);
        Result alone = solve(cover(), settings.threads(1));
        assertThat(notices).anyMatch(notice -> notice.startsWith("starting with jacobi"));
        assertThat(solve(cover(), settings.threads(3)).solution()).isEqualTo(alone.solution());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void crossoverInheritsTheBasisOfThePreconditioner(boolean presolve) {
        Settings.Builder settings = using(LinearSolver.ITERATIVE)
                .preconditioner(Preconditioners.BASIS)
                .presolve(presolve)
                .vertex(true)
                .listener(listener);
        Result result = solve(barycenter(4, 20), settings);
        assertThat(notices).contains("crossover to a vertex, from the preconditioner's basis");
        assertThat(result.solution().basis()).isPresent();
        assertThat(result.statistics().simplexSteps()).isLessThan(5);
    }
}

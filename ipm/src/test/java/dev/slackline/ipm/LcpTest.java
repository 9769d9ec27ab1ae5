package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.matrix;
import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static dev.slackline.ipm.Answers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.testsets.Family;
import dev.slackline.testsets.Planted;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LcpTest {
    @Property(tries = 600, seed = "1")
    void solvesPlantedBoxedProblemsWithASingularMatrix(
            @ForAll long seed, @ForAll LinearSolver solver, @ForAll boolean symmetric) {
        Lcp lcp = Planted.complementarity(new SplittableRandom(seed).nextInt(1, 50), symmetric, seed)
                .problem();
        double[] x = solve(lcp, using(solver)).x();
        assertThat(IntStream.range(0, x.length)).allMatch(j -> lcp.lower(j) <= x[j] && x[j] <= lcp.upper(j));
    }

    /** A positive matrix is strictly copositive, so there is always a solution, and Lemke's method finds one. */
    @Property(tries = 200, seed = "1")
    void solvesProblemsThatAreNotMonotone(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(2, 25);
        double[][] m = new double[n][];
        Arrays.setAll(m, i -> random.ints(n, 1, 10).asDoubleStream().toArray());
        Lcp lcp = Lcp.of(matrix(m), random.ints(n, -5, 2).asDoubleStream().toArray());
        assertThat(solve(lcp, Settings.builder()).certificate()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"OBSTACLE2D, amg, 250", "OBSTACLE3D, amg, 200", "CONVECTION2D, amg, 250", "CONTACT, jacobi, 3000"})
    void choosesAPreconditionerFromTheStructure(Family family, String preconditioner, int mostInner) {
        Statistics work =
                solve(family.generate(0.02, 1), using(LinearSolver.ITERATIVE)).statistics();
        assertThat(work.preconditioners()).startsWith(preconditioner);
        assertThat(work.directSteps()).isZero();
        assertThat(work.krylovIterations()).isLessThanOrEqualTo(mostInner);
    }

    @Test
    void finishesOnAnExactlyComplementaryPoint() {
        Solution answer = solve(Family.OBSTACLE2D.generate(0.002, 1), using(LinearSolver.DIRECT))
                .solution();
        assertThat(answer.x()).contains(0.0);
        assertThat(IntStream.range(0, answer.columns()))
                .allMatch(j -> answer.x(j) == 0 || Math.abs(answer.z(j)) < 1e-8);
    }

    @Test
    void curesADegeneratePair() {
        Result result = solve(Lcp.of(matrix(vector(1, 0), vector(0, 1)), 0, -1), Settings.builder());
        assertThat(result.x()).containsExactly(vector(0, 1), within(1e-9));
        assertThat(result.statistics().iterations()).isLessThanOrEqualTo(8);
    }

    @Test
    void saysNoSolutionOnlyWithAProof() {
        for (Lcp lcp :
                List.of(Lcp.of(CsrMatrix.zero(1, 1), -1), Lcp.of(matrix(vector(1, -1), vector(-1, 1)), -1, -1))) {
            Result result = Slackline.solve(lcp);
            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(lcp.isProvedInfeasibleBy(
                            result.certificate().orElseThrow().toArray(), 1e-8))
                    .isTrue();
        }
        Lcp feasibleButUnsolvable = Lcp.of(matrix(vector(0, 1), vector(0, 1)), -1, 1);
        assertThat(Slackline.solve(feasibleButUnsolvable).status()).isIn(Status.STALLED, Status.ITERATION_LIMIT);
    }

    @Test
    void solvesTheEmptyProblem() {
        assertThat(solve(Lcp.of(CsrMatrix.zero(0, 0)), Settings.builder()).x()).isEmpty();
    }
}

package dev.slackline.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KrylovSolverTest {
    private static final int SIZE = 200;

    private final double[] b = new SplittableRandom(1).doubles(SIZE, -1, 1).toArray();
    private final double[] x = new double[SIZE];
    private final CsrMatrix definite = tridiagonal(-1, 2.1, -1);
    private final StoppingTest tight = StoppingTest.relative(1e-10, b);

    static Stream<KrylovSolver> solvers() {
        return Stream.of(
                new ConjugateGradients(SIZE),
                ConjugateGradients.deflated(SIZE, Workers.serial()),
                new Minres(SIZE),
                new Gmres(SIZE));
    }

    private static CsrMatrix tridiagonal(double below, double diagonal, double above) {
        TripletBuilder builder = CsrMatrix.builder(SIZE, SIZE).add(0, 0, diagonal);
        for (int i = 1; i < SIZE; i++) {
            builder.add(i, i, diagonal).add(i, i - 1, below).add(i - 1, i, above);
        }
        return builder.build();
    }

    private double trueResidual(CsrMatrix a) {
        return Vectors.norm(Vectors.of(SIZE, i -> b[i] - a.rowDot(i, x)));
    }

    private KrylovResult solve(KrylovSolver solver, CsrMatrix a) {
        return solver.solve(a, Preconditioner.IDENTITY, b, x, tight, 5000);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void convergesOnTheTrueResidualAndKeepsItsHistory(KrylovSolver solver) {
        KrylovResult result = solve(solver, definite);
        assertThat(result.outcome()).isEqualTo(Outcome.CONVERGED);
        assertThat(result.iterations()).isLessThan(100);
        assertThat(trueResidual(definite))
                .isLessThan(1e-10 * Vectors.norm(b))
                .isCloseTo(result.residualNorm(), within(1e-14));
        assertThat(solver.residualHistory()).hasSize(result.iterations() + 1).startsWith(Vectors.norm(b));
        assertThat(solve(solver, definite).iterations())
                .as("steps from the answer as a guess")
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void neverClaimsAnAccuracyThatRoundingForbids(KrylovSolver solver) {
        KrylovResult result = solver.solve(definite, Preconditioner.IDENTITY, b, x, StoppingTest.absolute(1e-25), 5000);
        assertThat(result.outcome()).isEqualTo(Outcome.STAGNATION);
        assertThat(trueResidual(definite)).isLessThan(1e-12);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void tellsItsTroublesApartAndStaysUsable(KrylovSolver solver) {
        assertThat(solver.solve(definite, Preconditioner.IDENTITY, b, x, tight, 3))
                .extracting(KrylovResult::outcome, KrylovResult::iterations)
                .containsExactly(Outcome.LIMIT, 3);
        assertThat(solver.solve(definite, (r, z) -> Arrays.fill(z, Double.NaN), b, x, tight, 9)
                        .outcome())
                .isEqualTo(Outcome.NOT_FINITE);
        Thread.currentThread().interrupt();
        Outcome interrupted = solve(solver, definite).outcome();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(interrupted).isEqualTo(Outcome.CANCELLED);
        assertThat(solve(solver, definite).converged()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void iterationsAllocateNothing(KrylovSolver solver) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        CsrMatrix slow = tridiagonal(-1, 2, -1);
        long least = Long.MAX_VALUE;
        // Vectors of the Vector API are objects until the compiler has seen the loop.
        for (int repeat = 0; repeat < 20_000 && least > 100; repeat++) {
            Arrays.fill(x, 0);
            long before = threads.getCurrentThreadAllocatedBytes();
            solver.solve(slow, Preconditioner.IDENTITY, b, x, tight, 150);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).as("bytes for 150 iterations and a result").isLessThanOrEqualTo(100);
    }

    @Test
    void onlyMinresAndGmresTakeAnIndefiniteMatrix() {
        CsrMatrix indefinite = tridiagonal(-1, 1.1, -1);
        assertThat(solve(new ConjugateGradients(SIZE), indefinite).outcome()).isEqualTo(Outcome.INDEFINITE_MATRIX);
        assertThat(solve(new Minres(SIZE), indefinite).converged()).isTrue();
        assertThat(trueResidual(indefinite)).isLessThan(1e-9);
    }

    @Test
    void aNegativePreconditionerIsNamed() {
        Preconditioner negative = (r, z) -> Arrays.setAll(z, i -> -r[i]);
        for (KrylovSolver solver : List.of(new ConjugateGradients(SIZE), new Minres(SIZE))) {
            assertThat(solver.solve(definite, negative, b, x, tight, 9).outcome())
                    .isEqualTo(Outcome.INDEFINITE_PRECONDITIONER);
        }
    }

    @Test
    void gmresRestartsOnAnUnsymmetricMatrix() {
        CsrMatrix windy = tridiagonal(-1.5, 2.2, -0.5);
        assertThat(solve(new Gmres(SIZE, 5, Workers.serial()), windy).iterations())
                .isBetween(6, 400);
        assertThat(trueResidual(windy)).isLessThan(1e-9);
    }

    @Test
    void minresLeavesAFiniteIterateAfterABreakdown() {
        for (CsrMatrix a : List.of(tridiagonal(0, 1e-320, 0), tridiagonal(0, 0, 0), tridiagonal(1e200, 1e200, 1e200))) {
            assertThat(solve(new Minres(SIZE), a).converged()).isFalse();
            assertThat(Vectors.maxAbs(x)).isFinite();
        }
    }

    @Test
    void deflationRemovesTheSmallEigenvaluesFromLaterSolves() {
        TripletBuilder diagonal = CsrMatrix.builder(SIZE, SIZE);
        for (int i = 0; i < SIZE; i++) {
            diagonal.add(i, i, i < 4 ? Math.pow(10, -1 - i) : 1 + (double) i / SIZE);
        }
        CsrMatrix a = diagonal.build();
        KrylovSolver solver = ConjugateGradients.deflated(SIZE, Workers.serial());
        int first = solver.solve(a, Vectors::copy, b, x, tight, 500).iterations();

        new SplittableRandom(2).ints(20, 0, SIZE).forEach(i -> b[i] = 1);
        Arrays.fill(x, 0);
        assertThat(solver.solve(a, Vectors::copy, b, x, tight, 500).iterations())
                .isLessThan(first / 2);
        assertThat(trueResidual(a)).isLessThan(1e-8);

        solver.matrixChanged();
        Arrays.fill(x, 0);
        int plain = new ConjugateGradients(SIZE)
                .solve(a, Vectors::copy, b, new double[SIZE], tight, 500)
                .iterations();
        assertThat(solver.solve(a, Vectors::copy, b, x, tight, 500).iterations())
                .isEqualTo(plain);
    }
}

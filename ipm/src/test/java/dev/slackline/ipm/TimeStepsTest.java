package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Family;
import dev.slackline.testsets.internal.Grid;
import dev.slackline.testsets.internal.HestonPut;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeStepsTest {
    private static Lcp loadedBy(Lcp lcp, double[] load) {
        return lcp.withOffset(Vectors.of(load.length, i -> -load[i]));
    }

    private static double[] price(HestonPut put, int steps, Settings settings, Consumer<Result> each) {
        Lcp first = put.firstStep();
        double[] value = put.payoff();
        try (Solver solver = Slackline.reusable(settings)) {
            for (int step = 0; step < steps; step++) {
                Lcp lcp = loadedBy(first, value);
                Result result = Answers.assertSolved(lcp, solver.solve(lcp));
                assertThat(result.residuals()).isEqualTo(lcp.check(result.solution()));
                each.accept(result);
                value = result.x();
            }
        }
        return value;
    }

    @Test
    void hestonsPutIsSweptToItsPublishedPriceWithNoFactorAndTheSameOnAnyThreads() {
        HestonPut put = new HestonPut(129, 65, 100);
        double[] value = price(
                put,
                100,
                Settings.builder().threads(1).build(),
                result -> assertThat(result.statistics().factorizations()).isZero());

        assertThat(put.atTheMoney(value)).isCloseTo(0.7959, within(3e-3));
        assertThat(price(put, 100, Settings.builder().threads(3).build(), result -> {}))
                .containsExactly(value);
    }

    @Test
    void aNamedLinearSolverIsKeptTo() {
        price(
                new HestonPut(41, 21, 10),
                10,
                Answers.using(LinearSolver.DIRECT).build(),
                result -> assertThat(result.statistics().factorizations()).isPositive());
    }

    /** Over-relaxation diverges on a skew matrix. */
    @Test
    void sweepsThatDoNotSettleGiveWay() {
        int n = 1000;
        TripletBuilder m = CsrMatrix.builder(n, n);
        IntStream.range(0, n)
                .forEach(i -> m.add(i, i, 1).add(i, (i + 1) % n, 0.49).add((i + 1) % n, i, -0.49));
        Lcp lcp = Lcp.of(m.build(), new double[n])
                .withBounds(Vectors.filled(n, Double.NEGATIVE_INFINITY), Vectors.filled(n, Double.POSITIVE_INFINITY));
        try (Solver solver = Slackline.reusable(Settings.defaults())) {
            for (int step = 0; step < 3; step++) {
                Lcp loaded = loadedBy(lcp, new SplittableRandom(step).doubles(n).toArray());
                Answers.assertSolved(loaded, solver.solve(loaded));
            }
        }
    }

    @Test
    void aFactorIsKeptWhileTheActiveSetMovesLittle() {
        Lcp lcp = (Lcp) Family.OBSTACLE2D.generate(0.001, 1);
        int factorizations = 0;
        int iterations = 0;
        try (Solver solver = Slackline.reusable(Settings.defaults())) {
            solver.solve(lcp);
            for (int step = 1; step <= 40; step++) {
                SplittableRandom random = new SplittableRandom(step);
                Lcp loaded = lcp.withOffset(Vectors.of(lcp.columns(), i -> lcp.offset(i) + random.nextDouble(0.3)));
                Statistics work =
                        Answers.assertSolved(loaded, solver.solve(loaded)).statistics();
                factorizations += work.factorizations();
                iterations += work.iterations();
            }
        }
        assertThat(iterations).isBetween(40, 120);
        assertThat(factorizations).isLessThan(iterations / 2);
    }

    @Test
    void aLoadThatGoesOnAsBeforeIsPredicted() {
        Lcp lcp = Lcp.of(new Grid(10, 2).diffusion(0), new double[100]);
        try (Solver solver = Slackline.reusable(Settings.defaults())) {
            for (int step = 1; step <= 6; step++) {
                Lcp loaded = loadedBy(lcp, Vectors.filled(100, step * step));
                int iterations = Answers.assertSolved(loaded, solver.solve(loaded))
                        .statistics()
                        .iterations();
                assertThat(iterations == 0).isEqualTo(step > 2);
            }
        }
    }
}

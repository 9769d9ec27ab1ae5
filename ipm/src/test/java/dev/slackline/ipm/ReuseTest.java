package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.assertSolved;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Family;
import dev.slackline.testsets.Planted;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReuseTest {
    private static Lcp loaded(Lcp lcp, double extra) {
        return lcp.withOffset(Vectors.of(lcp.columns(), i -> lcp.offset(i) + extra));
    }

    private static int iterations(Solver solver, Problem problem) {
        return assertSolved(problem, solver.solve(problem)).statistics().iterations();
    }

    @ParameterizedTest
    @EnumSource
    void anLcpMayChangeItsOffsetItsBoundsAndItsValues(LinearSolver kind) {
        Lcp lcp = (Lcp) Family.OBSTACLE2D.generate(0.0005, 1);
        int n = lcp.columns();
        CsrMatrix m = (CsrMatrix) lcp.operator();
        try (Solver solver = Slackline.reusable(using(kind).build())) {
            int cold = iterations(solver, lcp);
            assertThat(iterations(solver, lcp)).isZero();
            assertThat(iterations(solver, loaded(lcp, 0.07))).isBetween(1, cold - 1);
            assertThat(iterations(solver, lcp.withMatrix(m.scaled(Vectors.filled(n, 1.02), Vectors.filled(n, 1)))))
                    .isBetween(1, cold - 1);
            assertThat(iterations(solver, lcp.withBounds(Vectors.filled(n, 1e-3), Vectors.filled(n, 0.05))))
                    .isPositive();
            solver.forgetAnswer();
            assertThat(iterations(solver, lcp)).isEqualTo(cold);
        }
    }

    @Property(tries = 150, seed = "1")
    void aProgramMayChangeAllItsNumbers(@ForAll long seed, @ForAll LinearSolver kind, @ForAll boolean quadratic) {
        Program program = Planted.quadratic(15, 25, quadratic ? 10 : 0, seed).problem();
        double[] factors =
                new SplittableRandom(seed).ints(15, 1, 4).asDoubleStream().toArray();
        Program rescaled = program.toBuilder()
                .cost(Vectors.of(25, j -> 2 * program.cost(j)))
                .quadratic(program.quadratic().scaled(Vectors.filled(25, 2), Vectors.filled(25, 1)))
                .constant(2 * program.constant())
                .subjectTo(
                        program.matrix().scaled(factors, Vectors.filled(25, 1)),
                        Vectors.of(15, i -> factors[i] * program.rowLower(i)),
                        Vectors.of(15, i -> factors[i] * program.rowUpper(i)))
                .build();
        try (Solver solver = Slackline.reusable(using(kind).build())) {
            double doubled = 2 * assertSolved(program, solver.solve(program)).objective();
            assertThat(assertSolved(rescaled, solver.solve(rescaled)).objective())
                    .isCloseTo(doubled, within(1e-6 * (1 + Math.abs(doubled))));
        }
    }

    @Test
    void aWarmProgramTakesFewerIterationsAndNoNewAnalysis() {
        Program flow = (Program) Family.FLOW_GRID3D.generate(0.004, 1);
        Program dearer = flow.toBuilder()
                .cost(Vectors.of(flow.columns(), j -> flow.cost(j) * (1 + 0.01 * (j % 3))))
                .build();
        List<String> notices = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        try (Solver solver =
                Slackline.reusable(using(LinearSolver.DIRECT).listener(listener).build())) {
            int cold = iterations(solver, flow);
            assertThat(iterations(solver, dearer)).isBetween(1, cold - 1);
            assertThat(notices).singleElement().asString().startsWith("factoring");
        }
    }

    @Property(tries = 100, seed = "1")
    void anyStartLeadsToTheAnswer(@ForAll long seed, @ForAll boolean complementarity) {
        Planted<?> planted = complementarity ? Planted.complementarity(20, true, seed) : Planted.linear(12, 20, seed);
        SplittableRandom random = new SplittableRandom(seed);
        Solution wild = Solution.of(
                random.doubles(20, -1e3, 1e3).toArray(),
                random.doubles(planted.solution().rows()).toArray(),
                new double[20]);
        assertSolved(planted.problem(), Slackline.solve(planted.problem(), Settings.defaults(), wild));
        assertThat(Slackline.solve(planted.problem(), Settings.defaults(), planted.solution())
                        .statistics()
                        .iterations())
                .isZero();
    }

    @Test
    void aSmallReSolveAllocatesOnlyItsResult() {
        Lcp lcp = (Lcp) Family.OBSTACLE2D.generate(0.0001, 1);
        // Loads of one shape would be predicted, and take no step.
        SplittableRandom random = new SplittableRandom(1);
        List<Lcp> steps = Stream.generate(
                        () -> lcp.withOffset(Vectors.of(lcp.columns(), i -> lcp.offset(i) + random.nextDouble())))
                .limit(5)
                .toList();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long result = 2L * Double.BYTES * lcp.columns() + 400;
        long least = Long.MAX_VALUE;
        try (Solver solver = Slackline.reusable(Settings.defaults())) {
            // Vectors of the Vector API are objects until the compiler has seen the loop.
            for (int step = 0; step < 200_000 && least > result; step++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                int iterations = solver.solve(steps.get(step % steps.size()))
                        .statistics()
                        .iterations();
                least = iterations == 0 ? least : Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
        }
        assertThat(least).isLessThanOrEqualTo(result);
    }

    @Test
    void refusesAStartOfAnotherSizeAndUseAfterClosing() {
        Lcp lcp = Lcp.of(CsrMatrix.zero(1, 1), 1);
        Solver solver = Slackline.reusable(Settings.defaults());
        assertThatThrownBy(() -> solver.solve(lcp, Planted.linear(2, 3, 1).solution()))
                .hasMessageContaining("does not fit");
        solver.close();
        assertThatThrownBy(() -> solver.solve(lcp)).hasMessageContaining("closed");
    }
}

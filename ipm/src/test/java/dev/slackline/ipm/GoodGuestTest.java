package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Family;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GoodGuestTest {
    private final List<Problem> problems = List.of(
            Family.FLOW_RANDOM.generate(0.05, 1),
            Family.OBSTACLE2D.generate(0.05, 1),
            Family.MULTICOMMODITY.generate(0.02, 1));

    private static Settings stoppingAtPoll(int poll) {
        AtomicInteger polls = new AtomicInteger();
        Listener listener = new Listener() {
            @Override
            public boolean shouldStop() {
                return polls.getAndIncrement() == poll;
            }
        };
        return Settings.builder().listener(listener).build();
    }

    @Test
    void solversSideBySideGiveTheBitsOfOneThreadAlone() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            Settings shared = Settings.builder().executor(pool).threads(2).build();
            List<Future<Result>> together = problems.stream()
                    .map(p -> pool.submit(() -> Slackline.solve(p, shared)))
                    .toList();
            for (int k = 0; k < problems.size(); k++) {
                Result alone = Slackline.solve(
                        problems.get(k), Settings.builder().threads(1).build());
                assertThat(together.get(k).get().solution())
                        .isEqualTo(assertSolved(problems.get(k), alone).solution());
            }
        } finally {
            pool.shutdown();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void aListenerStopsSetUpOrIterationsAndTheSolverGoesOn(int poll) {
        for (Problem problem : problems) {
            try (Solver solver = Slackline.reusable(stoppingAtPoll(poll))) {
                Result stopped = solver.solve(problem);
                assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
                assertThat(Vectors.maxAbs(stopped.x())).isFinite();
                assertSolved(problem, solver.solve(problem));
            }
        }
    }

    @Test
    void eachLimitHasItsOwnStatus() {
        for (Problem problem : problems) {
            assertThat(Slackline.solve(
                                    problem,
                                    Settings.builder().timeLimit(Duration.ZERO).build())
                            .status())
                    .isEqualTo(Status.TIME_LIMIT);
            Result limited =
                    Slackline.solve(problem, Settings.builder().maxIterations(2).build());
            assertThat(limited.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(limited.statistics().iterations()).isEqualTo(2);
            Thread.currentThread().interrupt();
            Status interrupted = Slackline.solve(problem).status();
            assertThat(Thread.interrupted()).as("the interrupt is kept").isTrue();
            assertThat(interrupted).isEqualTo(Status.CANCELLED);
        }
    }

    @Test
    @Timeout(60)
    void closingReleasesTheThreads() throws InterruptedException {
        try (Solver solver = Slackline.reusable(Settings.builder().threads(3).build())) {
            solver.solve(problems.get(1));
        }
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("slackline")) {
                thread.join();
            }
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("slackline"));
    }

    @Test
    void theCallersArraysAreNeitherChangedNorKept() {
        double[] q = {-2};
        Lcp lcp = Lcp.of(CsrMatrix.fromDense(new double[][] {{1}}), q);
        q[0] = -5;
        assertThat(Slackline.solve(lcp).x()).containsExactly(new double[] {2}, within(1e-5));
        assertThat(q).containsExactly(-5);
        assertThatThrownBy(() -> lcp.withOffset(Double.NaN)).hasMessage("q[0] is NaN");
    }
}

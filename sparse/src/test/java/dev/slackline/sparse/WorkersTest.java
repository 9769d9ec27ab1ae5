package dev.slackline.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.ScalarLoops;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Objects;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    private final double[] x = new SplittableRandom(1).doubles(200_003, -1, 1).toArray();

    @Test
    void sumsHaveTheSameBitsOnAnyNumberOfThreads() {
        double alone = new VectorKernels(Workers.serial()).dot(x, x);
        try (Workers three = Workers.owning(3)) {
            for (int repeat = 0; repeat < 200; repeat++) {
                assertThat(new VectorKernels(three).dot(x, x)).isEqualTo(alone);
            }
        }
    }

    @Test
    void anExecutorThatNeverRunsAnythingCannotBlockALoop() {
        try (Workers workers = Workers.borrowing(task -> {}, 4)) {
            assertThat(workers.sum(x.length, 100, (from, to) -> to - from)).isEqualTo(x.length);
        }
    }

    @Test
    void aFailingChunkReachesTheCallerAndLeavesTheWorkersUsable() {
        try (Workers workers = Workers.owning(2)) {
            assertThatThrownBy(() -> workers.runTasks(50, task -> Objects.checkIndex(task, 49)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThat(workers.max(1000, 10, (from, to) -> to)).isEqualTo(1000);
        }
    }

    @Property(tries = 100, seed = "1")
    void vectorLoopsAgreeWithScalarOnes(@ForAll @IntRange(max = 99) int from, @ForAll @IntRange(max = 99) int length) {
        Loops scalar = new ScalarLoops();
        assertThat(Loops.FASTEST.dot(x, from, x, 7, length))
                .isCloseTo(scalar.dot(x, from, x, 7, length), within(1e-13));
        assertThat(Loops.FASTEST.maxAbs(x, from, from + length)).isEqualTo(scalar.maxAbs(x, from, from + length));
        double[] fast = new double[110];
        double[] plain = new double[110];
        Loops.FASTEST.addFourRows(1, -2, 3, 4, x, from, fast, 3, length);
        scalar.addFourRows(1, -2, 3, 4, x, from, plain, 3, length);
        assertThat(fast).containsExactly(plain, within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void aTaskBesideTheCallerRunsItsOwnLoops(int threads) {
        try (Workers workers = Workers.owning(threads)) {
            for (int round = 0; round < 50; round++) {
                double[] found = new double[1];
                workers.startBeside(() -> {
                    for (int k = 0; k < 200; k++) {
                        found[0] += workers.sum(1000, 10, (from, to) -> to - from);
                    }
                });
                for (int k = 0; k < 4 * round; k++) {
                    assertThat(workers.sum(700, 7, (from, to) -> 2.0 * (to - from)))
                            .isEqualTo(1400);
                }
                workers.finishBeside();
                assertThat(found[0]).isEqualTo(200_000);
            }
        }
    }

    @Test
    void whatATaskBesideTheCallerThrowsComesOutOnceWhenItIsFinished() {
        try (Workers workers = Workers.owning(2)) {
            workers.startBeside(() -> {
                throw new IllegalStateException("broken");
            });
            assertThatThrownBy(workers::finishBeside).hasMessage("broken");
            workers.finishBeside();
        }
    }
}

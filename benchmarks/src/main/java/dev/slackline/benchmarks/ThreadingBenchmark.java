package dev.slackline.benchmarks;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;

/** A vector update on one thread and on two, to find the number of chunks from which sharing pays. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ThreadingBenchmark extends Defaults {
    private static final int GRAIN = Workers.VECTOR_GRAIN;

    @Param({"2", "6", "16"})
    public int chunks;

    private final Workers workers = Workers.owning(2);
    private final double[] x = Vectors.filled(16 * GRAIN, 1);
    private final double[] y = new double[x.length];
    private final IntConsumer update = this::updateChunk;

    @Benchmark
    public double[] alone() {
        for (int chunk = 0; chunk < chunks; chunk++) {
            update.accept(chunk);
        }
        return y;
    }

    @Benchmark
    public double[] shared() {
        workers.runTasks(chunks, update);
        return y;
    }

    @TearDown
    public void close() {
        workers.close();
    }

    private void updateChunk(int chunk) {
        Loops.FASTEST.combine(1, x, 0.5, y, chunk * GRAIN, (chunk + 1) * GRAIN);
    }
}

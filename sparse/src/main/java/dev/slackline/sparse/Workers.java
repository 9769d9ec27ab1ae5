package dev.slackline.sparse;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The threads that one solver computes on, and the signal that tells it to stop.
 *
 * <p>Loops are cut into chunks whose size depends on the data alone, and partial sums are added in chunk order, so a
 * result has the same bits on any number of threads. The calling thread always takes part and never waits for a
 * helper that has not started, so a busy executor costs speed but cannot cause a deadlock. No loop allocates.
 *
 * <p>An instance serves one calling thread at a time, and its loops do not nest.
 */
public final class Workers implements AutoCloseable {
    /** Elements in a chunk of a plain vector loop: a few microseconds of work. */
    public static final int VECTOR_GRAIN = 4096;

    /** With fewer chunks, handing over costs more than it saves; see the threading benchmark. */
    private static final int FEWEST_SHARED_CHUNKS = 6;

    /** Work on the indices from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface RangeTask {
        /** Does the work. It may be called from any of the threads. */
        void run(int from, int to);
    }

    /** Work on the indices from {@code from} up to {@code to} that yields a number. */
    @FunctionalInterface
    public interface RangeSum {
        /** Does the work and returns its number. It may be called from any of the threads. */
        double run(int from, int to);
    }

    private final int threads;
    private final ChunkTeam team;
    private final IntConsumer taskChunk = this::runTaskChunk;
    private final IntConsumer sumChunk = this::runSumChunk;
    private BooleanSupplier stopSignal = () -> false;
    private RangeTask task = (from, to) -> {};
    private RangeSum summand = (from, to) -> 0;
    private double[] partials = new double[FEWEST_SHARED_CHUNKS];
    private int length;
    private int grain;
    private volatile @Nullable SideTask sideTask;

    private Workers(int threads, Executor executor) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        this.threads = threads;
        team = new ChunkTeam(threads - 1, executor);
    }

    /** Returns workers that do everything on the calling thread. They need no closing. */
    public static Workers serial() {
        return new Workers(1, Runnable::run);
    }

    /** Returns workers with threads of their own, started on first need. The count includes the caller. */
    public static Workers owning(int threads) {
        return new Workers(threads, helper -> {
            Thread thread = new Thread(helper, "slackline-worker");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Returns workers that borrow up to {@code threads - 1} threads from an executor, and return them when idle. */
    public static Workers borrowing(Executor executor, int threads) {
        return new Workers(threads, executor);
    }

    /** Returns how many rows make a chunk of a loop over a matrix with the given number of entries. */
    public static int grain(int rows, long entries) {
        return (int) Math.max(1, 4L * VECTOR_GRAIN * rows / (entries + 4L * rows + 1));
    }

    /** Returns the number of threads, the caller included. */
    public int threads() {
        return threads;
    }

    /** Sets the signal that long computations poll. It may be called from any of the threads. */
    public void stopWhen(BooleanSupplier signal) {
        stopSignal = signal;
    }

    /** Tells whether the computation should end. */
    public boolean stopRequested() {
        return stopSignal.getAsBoolean();
    }

    /** Throws {@link CancellationException} if the computation should end. */
    public void checkStop() {
        if (stopRequested()) {
            throw new CancellationException("the computation was stopped");
        }
    }

    /** Runs a loop over {@code length} indices in chunks of {@code grain}. */
    public void forEach(int length, int grain, RangeTask task) {
        if (isBeside()) {
            task.run(0, length);
            return;
        }
        int chunks = begin(length, grain);
        if (threads == 1 || chunks < FEWEST_SHARED_CHUNKS) {
            task.run(0, length);
        } else {
            this.task = task;
            team.run(chunks, taskChunk);
        }
    }

    /** Returns the sum of what the chunks yield. */
    public double sum(int length, int grain, RangeSum summand) {
        if (isBeside()) {
            return serial().sum(length, grain, summand);
        }
        int chunks = collect(length, grain, summand);
        double sum = 0;
        for (int chunk = 0; chunk < chunks; chunk++) {
            sum += partials[chunk];
        }
        return sum;
    }

    /** Returns the largest of 0 and what the chunks yield, or NaN if any yields NaN. */
    public double max(int length, int grain, RangeSum summand) {
        if (isBeside()) {
            return serial().max(length, grain, summand);
        }
        int chunks = collect(length, grain, summand);
        double max = 0;
        for (int chunk = 0; chunk < chunks; chunk++) {
            max = Math.max(max, partials[chunk]);
        }
        return max;
    }

    /** Runs a few long tasks, numbered from 0, side by side where threads are free and in turn otherwise. */
    public void runTasks(int count, IntConsumer numberedTask) {
        if (isBeside()) {
            IntStream.range(0, count).forEach(numberedTask);
        } else {
            team.run(count, numberedTask);
        }
    }

    /**
     * Starts a long task on one of the threads, while the caller goes on with the others. The task may run loops here too.
     * Where no thread is free, it runs in {@link #finishBeside}. An earlier such task is finished first.
     */
    public void startBeside(Runnable longTask) {
        finishBeside();
        SideTask started = new SideTask(longTask);
        sideTask = started;
        team.offer(started);
    }

    /** Gives all threads to the task of {@link #startBeside}, if there is one, until it ends. Throws what it threw. */
    public void finishBeside() {
        SideTask started = sideTask;
        if (started == null) {
            return;
        }
        try {
            // Some stop signals are heard only when the caller polls them.
            started.finish(team, this::stopRequested);
        } finally {
            sideTask = null;
        }
    }

    /** Releases the threads. Later loops run on the caller alone. */
    @Override
    public void close() {
        team.close();
    }

    private boolean isBeside() {
        SideTask started = sideTask;
        return started != null && started.isAloneHere();
    }

    private int begin(int length, int grain) {
        this.length = length;
        this.grain = grain;
        return (int) (((long) length + grain - 1) / grain);
    }

    private int collect(int length, int grain, RangeSum summand) {
        int chunks = begin(length, grain);
        if (partials.length < chunks) {
            partials = new double[chunks];
        }
        this.summand = summand;
        if (threads == 1 || chunks < FEWEST_SHARED_CHUNKS) {
            for (int chunk = 0; chunk < chunks; chunk++) {
                runSumChunk(chunk);
            }
        } else {
            team.run(chunks, sumChunk);
        }
        return chunks;
    }

    private void runTaskChunk(int chunk) {
        int from = chunk * grain;
        task.run(from, from + Math.min(grain, length - from));
    }

    private void runSumChunk(int chunk) {
        int from = chunk * grain;
        partials[chunk] = summand.run(from, from + Math.min(grain, length - from));
    }
}

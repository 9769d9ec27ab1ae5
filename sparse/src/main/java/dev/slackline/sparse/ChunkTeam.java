package dev.slackline.sparse;

import dev.slackline.sparse.internal.Backoff;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands numbered chunks of work to the calling thread and its helpers.
 *
 * <p>The caller takes chunks from the front and helpers from the back, so that each tends to meet the same data in
 * one loop after another.
 */
final class ChunkTeam {
    /** Krylov kernels follow each other within microseconds, far sooner than a parked thread wakes. */
    private static final long SPIN_NANOS = 100_000;

    /** A helper with nothing to do for this long gives its thread back. */
    private static final long IDLE_NANOS = 200_000_000;

    private final Executor executor;
    private final Helper[] helpers;

    /** The unclaimed chunks: the first in the high half, one past the last in the low half. */
    private final AtomicLong unclaimed = new AtomicLong();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    /** A long task for the first helper that comes by. */
    private final AtomicReference<@Nullable Runnable> errand = new AtomicReference<>();

    private IntConsumer work = chunk -> {};
    private volatile boolean closed;

    ChunkTeam(int helperCount, Executor executor) {
        this.executor = executor;
        helpers = new Helper[helperCount];
        Arrays.setAll(helpers, i -> new Helper());
    }

    /** Returns when all chunks are done, and throws what the first failing one threw. */
    void run(int chunks, IntConsumer chunkWork) {
        work = chunkWork;
        unfinished.set(chunks);
        unclaimed.set(chunks);
        for (int i = 0; i < Math.min(helpers.length, chunks - 1) && !closed; i++) {
            helpers[i].wake();
        }
        drain(true);
        for (int waits = 0; unfinished.get() > 0; waits++) {
            Backoff.pause(waits);
        }
        rethrow(failure.getAndSet(null));
    }

    static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Offers a long task to one helper, if there is any. */
    void offer(Runnable task) {
        if (helpers.length > 0 && !closed) {
            errand.set(task);
            helpers[0].wake();
        }
    }

    /** Takes back an offer that no helper has taken up. */
    void withdrawOffer() {
        errand.set(null);
    }

    /** Does chunks of a loop that another thread runs, and tells whether there were any. */
    boolean help() {
        boolean hasWork = isOpen(unclaimed.get());
        drain(false);
        return hasWork;
    }

    void close() {
        closed = true;
        for (Helper helper : helpers) {
            LockSupport.unpark(helper.parked);
        }
    }

    private void drain(boolean fromFront) {
        for (long range = unclaimed.get(); isOpen(range); range = unclaimed.get()) {
            long rest = fromFront ? range + (1L << Integer.SIZE) : range - 1;
            if (unclaimed.compareAndSet(range, rest)) {
                runChunk(fromFront ? (int) (range >>> Integer.SIZE) : (int) rest);
            }
        }
    }

    private static boolean isOpen(long range) {
        return (int) (range >>> Integer.SIZE) < (int) range;
    }

    private void runChunk(int chunk) {
        try {
            work.accept(chunk);
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        } finally {
            unfinished.decrementAndGet();
        }
    }

    private final class Helper implements Runnable {
        private volatile boolean enlisted;
        private volatile @Nullable Thread parked;
        private volatile @Nullable Thread enlister;

        void wake() {
            if (enlisted) {
                LockSupport.unpark(parked);
                return;
            }
            enlisted = true;
            enlister = Thread.currentThread();
            try {
                executor.execute(this);
            } catch (RejectedExecutionException full) {
                enlisted = false; // The caller does this helper's share.
            } finally {
                enlister = null;
            }
        }

        @Override
        public void run() {
            // An executor may run a task on the submitting thread, which must not sit here waiting for itself.
            boolean onCaller = Thread.currentThread().equals(enlister);
            while (!onCaller && awaitWork()) {
                Runnable task = errand.get() == null ? null : errand.getAndSet(null);
                if (task != null) {
                    task.run();
                }
                drain(false);
            }
            enlisted = false;
        }

        private boolean awaitWork() {
            long idleSince = System.nanoTime();
            while (!isNeeded()) {
                long idle = System.nanoTime() - idleSince;
                if (closed || idle > IDLE_NANOS || Thread.currentThread().isInterrupted()) {
                    return false;
                }
                if (idle < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    park();
                }
            }
            return true;
        }

        private boolean isNeeded() {
            return isOpen(unclaimed.get()) || errand.get() != null;
        }

        private void park() {
            parked = Thread.currentThread();
            if (!closed && !isNeeded()) {
                LockSupport.parkNanos(IDLE_NANOS);
            }
            parked = null;
        }
    }
}

package dev.slackline.sparse;

import dev.slackline.sparse.internal.Backoff;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A long task beside the caller's loops. The team belongs to the caller until that waits, and then to the task. */
final class SideTask implements Runnable {
    private final Runnable task;
    private final AtomicReference<@Nullable Thread> runner = new AtomicReference<>();
    private volatile boolean isAwaited;
    private volatile boolean isDone;
    private @Nullable Throwable failure;

    SideTask(Runnable task) {
        this.task = task;
    }

    /** The first thread to come here runs the task. */
    @Override
    public void run() {
        if (!runner.compareAndSet(null, Thread.currentThread())) {
            return;
        }
        try {
            task.run();
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        } finally {
            isDone = true;
        }
    }

    /** Tells whether this thread runs the task, and must do so without the team. */
    boolean isAloneHere() {
        return !isAwaited && !isDone && Thread.currentThread().equals(runner.get());
    }

    /** Runs the task if nobody has begun it, and otherwise helps with its loops. Throws what it threw. */
    void finish(ChunkTeam team, Runnable whileIdle) {
        isAwaited = true;
        team.withdrawOffer();
        run();
        int waits = 0;
        while (!isDone) {
            if (team.help()) {
                waits = 0;
            } else {
                whileIdle.run();
                Backoff.pause(waits++);
            }
        }
        ChunkTeam.rethrow(failure);
    }
}

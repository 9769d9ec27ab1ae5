package dev.slackline.spark.internal.cluster;

import dev.slackline.sparse.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs the Spark actions of one solve, so that a time limit or a cancellation stops them, and frees what they leave. */
public final class Jobs implements AutoCloseable {
    private static final long POLL_MILLIS = 20;

    private final JavaSparkContext context;
    private final Workers workers;
    private final String tag = "slackline-" + UUID.randomUUID();
    private final ExecutorService submitter = Executors.newSingleThreadExecutor();
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private boolean finishing;
    private long count;

    public Jobs(SparkContext context, Workers workers) {
        this.context = JavaSparkContext.fromSparkContext(context);
        this.workers = workers;
    }

    public JavaSparkContext context() {
        return context;
    }

    /** Returns the number of actions so far. */
    public long count() {
        return count;
    }

    /** Lets the actions from here on ignore a stop, since they check and hand over the best point. */
    public void finish() {
        finishing = true;
    }

    public void finishIfStopped() {
        finishing |= workers.stopRequested();
    }

    /** Runs an action on another thread, while this one watches for a stop. */
    public <T> T run(Callable<T> action) {
        if (!finishing) {
            workers.checkStop();
        }
        count++;
        Future<T> running = submitter.submit(() -> {
            context.addJobTag(tag);
            return action.call();
        });
        boolean interrupted = false;
        boolean stopped = false;
        try {
            while (true) {
                try {
                    return running.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    stopped |= !finishing && workers.stopRequested();
                } catch (InterruptedException interruption) {
                    interrupted = true;
                    stopped |= !finishing;
                }
                if (stopped) {
                    context.cancelJobsWithTag(tag);
                }
            }
        } catch (ExecutionException failure) {
            throw stopped ? new CancellationException("the solve was stopped") : Failures.rethrown(failure);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns a broadcast that lasts until the solve ends. */
    public Broadcast<byte[]> share(Object value) {
        Broadcast<byte[]> broadcast = broadcast(value);
        releaseAtEnd(() -> broadcast.destroy(false));
        return broadcast;
    }

    /** An interrupt of the caller must not break into Spark's messages, so these too are sent from the other thread. */
    Broadcast<byte[]> broadcast(Object value) {
        byte[] bytes = Bytes.of(value);
        return CompletableFuture.supplyAsync(() -> context.broadcast(bytes), submitter)
                .join();
    }

    void releaseNow(Runnable release) {
        submitter.execute(() -> {
            if (!context.sc().isStopped()) {
                release.run();
            }
        });
    }

    public void releaseAtEnd(Runnable release) {
        releases.push(release);
    }

    @Override
    public void close() {
        releases.forEach(this::releaseNow);
        CompletableFuture.runAsync(submitter::shutdown, submitter).join();
    }
}

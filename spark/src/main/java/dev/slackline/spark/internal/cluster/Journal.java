package dev.slackline.spark.internal.cluster;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The state of the cached partitions, as the list of the updates that have led to it. An update waits for the next
 * query and travels with it, so it costs no job. A partition that Spark has had to rebuild replays the list, and
 * arrives at the same bits.
 *
 * @param <S> the state of one partition
 */
@SuppressWarnings("serial") // Its lambdas travel to the executors, and call private methods there.
public final class Journal<S extends Journal.Replica> {
    /** A change of every partition. It may depend only on the partition's state and on what it has captured. */
    @FunctionalInterface
    public interface Update<S> extends Serializable {
        void apply(S state);
    }

    /** A question to every partition, which changes none. */
    @FunctionalInterface
    public interface Query<S, T> extends Serializable {
        T ask(S state);
    }

    /** State that can be rebuilt. A copy that is read from another executor has had no updates. */
    public abstract static class Replica implements Serializable {
        private static final long serialVersionUID = 1;

        private transient int applied;

        /** Forgets all updates. */
        protected abstract void reset();
    }

    /** The updates from number {@code first} on, and the query that they have travelled with. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Page(@Nullable Broadcast<byte[]> previous, int first, List<byte[]> updates, byte[] query)
            implements Serializable {}

    private final JavaRDD<S> partitions;
    private final Jobs jobs;
    private final List<byte[]> waiting = new ArrayList<>();
    private @Nullable Broadcast<byte[]> lastKept;
    private int sent;

    public Journal(JavaRDD<S> partitions, Jobs jobs) {
        this.partitions = partitions;
        this.jobs = jobs;
    }

    public int partitions() {
        return partitions.getNumPartitions();
    }

    /** Records an update with what it captures as that is now. */
    public void update(Update<S> update) {
        waiting.add(Bytes.of(update));
    }

    /** Runs one job. */
    public <T> T ask(Query<S, T> query, Merge<T> merge) {
        boolean isKept = !waiting.isEmpty();
        Broadcast<byte[]> page = send(query, isKept);
        try {
            return jobs.run(() -> Reduction.of(partitions, answering(page), merge));
        } finally {
            if (isKept) {
                // The driver keeps it for a replay.
                jobs.releaseNow(() -> page.unpersist(false));
            } else {
                jobs.releaseNow(() -> page.destroy(false));
            }
        }
    }

    /** Returns each partition's answer to a query where it is, for an action that runs before the next update. */
    public JavaRDD<byte[]> leaveOnExecutors(Query<S, Iterator<byte[]>> query) {
        // The function outlives the solve, and Spark refuses to ship one that holds a destroyed broadcast.
        byte[] page = Bytes.of(send(query, true));
        return partitions.flatMap(state -> {
            synchronized (state) {
                return Journal.<S, Iterator<byte[]>>answer(state, Bytes.read(page));
            }
        });
    }

    private Broadcast<byte[]> send(Query<S, ?> query, boolean isKept) {
        Page page = new Page(lastKept, sent, List.copyOf(waiting), Bytes.of(query));
        sent += waiting.size();
        waiting.clear();
        if (!isKept) {
            return jobs.broadcast(page);
        }
        lastKept = jobs.share(page);
        return lastKept;
    }

    /** The task of a cancelled job may still be at work on the state, hence the lock. */
    private static <S extends Replica> Reduction.Task<S> answering(Broadcast<byte[]> page) {
        return state -> {
            synchronized (state) {
                return Bytes.of(Journal.<S, Object>answer(state, page));
            }
        };
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    private static <S extends Replica, T> T answer(S state, Broadcast<byte[]> latest) {
        Page page = Bytes.read(latest.value());
        Replica replica = state;
        Deque<Page> missed = new ArrayDeque<>(List.of(page));
        while (missed.getFirst().first > replica.applied) {
            missed.addFirst(Bytes.read(
                    Objects.requireNonNull(missed.getFirst().previous).value()));
        }
        missed.forEach(each -> replay(each, state));
        return Bytes.<Query<S, T>>read(page.query).ask(state);
    }

    /** The count is 0 during an update, so that one which fails half done leads to a fresh start. */
    private static <S extends Replica> void replay(Page page, S state) {
        Replica replica = state;
        for (int next = replica.applied; next < page.first + page.updates.size(); next++) {
            if (next == 0) {
                state.reset();
            }
            replica.applied = 0;
            Bytes.<Update<S>>read(page.updates.get(next - page.first)).apply(state);
            replica.applied = next + 1;
        }
    }
}

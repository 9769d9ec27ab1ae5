package dev.slackline.spark.internal.shard;

import dev.slackline.problems.internal.check.Magnitudes;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.spark.internal.input.Delivery;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;

/**
 * What the first job finds out about the columns.
 *
 * @param products the multiply-adds of forming the lower triangle of A W A'
 * @param spanning the columns with more than one entry
 * @param needs one for each partition, in their order
 */
public record Census(
        long columns,
        long entries,
        double products,
        long spanning,
        double smallestEntry,
        double largestEntry,
        boolean hasCrossedBounds,
        @Nullable String fault,
        List<Need> needs)
        implements Serializable {
    // The data, their scaled copy, an iterate with one bound for each column, two directions and two points.
    private static final long BYTES_PER_COLUMN = 240;
    private static final long BYTES_PER_ENTRY = 24;

    /** The least memory that a partition needs, and the heap of the process that holds it. */
    public record Need(String executor, long bytes, long heap, long fingerprint) implements Serializable {}

    static Census of(Delivery delivery) {
        ColumnBlock block = delivery.columns();
        double products = 0;
        long spanning = 0;
        boolean crossed = false;
        for (int j = 0; j < block.count(); j++) {
            double length = block.starts[j + 1] - block.starts[j];
            products += length * (length + 1) / 2;
            spanning += length > 1 ? 1 : 0;
            crossed |= block.lower[j] > block.upper[j];
        }
        double[] values = block.values;
        long bytes = BYTES_PER_COLUMN * block.count() + BYTES_PER_ENTRY * values.length;
        Need need = new Need(
                SparkEnv.get().executorId(), bytes, Runtime.getRuntime().maxMemory(), block.fingerprint());
        double smallest = Magnitudes.of(values.length, k -> values[k]).least();
        return new Census(
                block.count(),
                values.length,
                products,
                spanning,
                smallest,
                Vectors.maxAbs(values),
                crossed,
                delivery.fault(),
                List.of(need));
    }

    public Census merge(Census other) {
        return new Census(
                columns + other.columns,
                entries + other.entries,
                products + other.products,
                spanning + other.spanning,
                Math.min(smallestEntry, other.smallestEntry),
                Math.max(largestEntry, other.largestEntry),
                hasCrossedBounds || other.hasCrossedBounds,
                fault == null ? other.fault : fault,
                Stream.concat(needs.stream(), other.needs.stream()).toList());
    }

    /** Says which executor is too small for its partitions, if one is. */
    public Optional<String> shortage() {
        Map<String, Long> bytesByExecutor = new HashMap<>();
        needs.forEach(need -> bytesByExecutor.merge(need.executor, need.bytes, Long::sum));
        return needs.stream()
                .filter(need -> bytesByExecutor.getOrDefault(need.executor, 0L) > need.heap)
                .map(need -> String.format(
                        Locale.ROOT,
                        "the columns on executor %s need at least %d MB, and its heap has %d MB",
                        need.executor,
                        bytesByExecutor.getOrDefault(need.executor, 0L) >> 20,
                        need.heap >> 20))
                .findFirst();
    }
}

package dev.slackline.spark.internal.input;

import dev.slackline.spark.internal.cluster.Bytes;
import dev.slackline.spark.internal.cluster.Exchange;
import dev.slackline.spark.internal.cluster.Jobs;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.Tuple2;

/**
 * Deals columns to partitions by the hash of their names. That evens out the partitions, brings a repeated name
 * together with its twin, and gives a rebuilt partition the same columns in whatever order the source yields them.
 */
public final class Dealer implements Iterator<Tuple2<Long, byte[]>> {
    /** A round deals about this many entries and columns, which bounds the memory of a task. */
    private static final int ROUND_SIZE = 1 << 20;

    private static final int ROUND_BITS = 20;

    private final Iterator<InternalRow> records;
    private final ColumnReader reader;
    private final int partitions;
    private final int source;
    private final Deque<Tuple2<Long, byte[]>> ready = new ArrayDeque<>();
    private long recordsRead;
    private int round;
    private boolean failed;

    private Dealer(Iterator<InternalRow> records, List<String> rowNames, int partitions) {
        this.records = records;
        this.partitions = partitions;
        reader = new ColumnReader(rowNames);
        source = TaskContext.getPartitionId();
    }

    /** Returns the parcels of each partition, which {@link Delivery#joining} opens. */
    public static JavaPairRDD<Long, byte[]> deal(Dataset<Row> columns, RowTable rows, int partitions, Jobs jobs) {
        Dataset<Row> typed = ColumnReader.typed(columns);
        Broadcast<byte[]> rowNames = jobs.share(rows.names());
        JavaRDD<InternalRow> records =
                jobs.run(() -> typed.queryExecution().toRdd().toJavaRDD());
        JavaPairRDD<Long, byte[]> parcels =
                records.mapPartitionsToPair(some -> new Dealer(some, Bytes.read(rowNames.value()), partitions));
        JavaPairRDD<Long, byte[]> delivered = Exchange.deliver(parcels, partitions);
        jobs.releaseAtEnd(() -> Exchange.release(delivered));
        return delivered;
    }

    @Override
    public boolean hasNext() {
        return !ready.isEmpty() || (!failed && records.hasNext());
    }

    @Override
    public Tuple2<Long, byte[]> next() {
        if (ready.isEmpty()) {
            try {
                dealRound();
            } catch (IllegalArgumentException fault) {
                failed = true;
                post(0, Delivery.ofFault(String.valueOf(fault.getMessage())));
            }
            round++;
        }
        return ready.removeFirst();
    }

    private void dealRound() {
        BlockBuilder[] blocks = new BlockBuilder[partitions];
        Arrays.setAll(blocks, target -> new BlockBuilder());
        for (long size = 0; size < ROUND_SIZE && records.hasNext(); size++) {
            InternalRow record = records.next();
            recordsRead++;
            if (record.isNullAt(ColumnReader.NAME)) {
                throw new IllegalArgumentException(
                        "record " + recordsRead + " in partition " + source + " of the columns has a null name");
            }
            int target = Math.floorMod(record.getUTF8String(ColumnReader.NAME).hashCode(), partitions);
            size += reader.read(record, blocks[target]);
        }
        for (int target = 0; target < partitions; target++) {
            post(target, new Delivery(blocks[target].build(), null));
        }
    }

    private void post(int target, Delivery delivery) {
        ready.add(Exchange.parcel(target, partitions, (long) source << ROUND_BITS | round, Bytes.of(delivery)));
    }
}

package dev.slackline.spark.internal.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.TreeMap;
import org.apache.spark.ContextCleaner;
import org.apache.spark.Partitioner;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/** A shuffle of parcels of bytes that hands them over in a fixed order, whatever order they arrive in. */
public final class Exchange {
    private Exchange() {}

    /** Addresses a parcel to one of so many partitions. Those for one partition are handed over by rising rank. */
    public static Tuple2<Long, byte[]> parcel(int target, int partitions, long rank, byte[] contents) {
        return new Tuple2<>(rank * partitions + target, contents);
    }

    public static JavaPairRDD<Long, byte[]> deliver(JavaPairRDD<Long, byte[]> parcels, int partitions) {
        return parcels.partitionBy(new ByTarget(partitions));
    }

    /** Returns the parcels of one partition. */
    public static Deque<byte[]> inOrder(Iterator<Tuple2<Long, byte[]>> arrivals) {
        TreeMap<Long, byte[]> byRank = new TreeMap<>();
        arrivals.forEachRemaining(parcel -> byRank.put(parcel._1(), parcel._2()));
        return new ArrayDeque<>(byRank.values());
    }

    /** Deletes the files of a delivery, and not those of shuffles further up. */
    public static void release(JavaPairRDD<Long, byte[]> delivered) {
        scala.Option<ContextCleaner> cleaner = delivered.context().cleaner();
        if (cleaner.isDefined()
                && delivered.rdd().dependencies().head() instanceof ShuffleDependency<?, ?, ?> shuffle) {
            cleaner.get().doCleanupShuffle(shuffle.shuffleId(), false);
        }
    }

    private static final class ByTarget extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int partitions;

        ByTarget(int partitions) {
            this.partitions = partitions;
        }

        @Override
        public int numPartitions() {
            return partitions;
        }

        @Override
        public int getPartition(Object key) {
            return (int) ((Long) key % partitions);
        }
    }
}

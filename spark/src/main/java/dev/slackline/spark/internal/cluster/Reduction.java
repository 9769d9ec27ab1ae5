package dev.slackline.spark.internal.cluster;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;

/** One job that takes a result from each partition, and merges them in the order of the partitions. */
@SuppressWarnings("serial") // Its lambdas travel to the executors, and call private methods there.
public final class Reduction {
    /** With more partitions than this, executors merge runs of them first, so that the driver's link is not the limit. */
    public static final int WIDEST_FAN = 16;

    private Reduction() {}

    /** Makes the result of a partition from its only element. */
    public interface Task<E> extends Serializable {
        byte[] run(E element);
    }

    public static <E, T> T of(JavaRDD<E> elements, Task<E> task, Merge<T> merge) {
        int partitions = elements.getNumPartitions();
        if (partitions <= WIDEST_FAN) {
            Object results = elements.context()
                    .runJob(elements.rdd(), new OnElement<>(task), ClassTag.<byte[]>apply(byte[].class));
            return merged(Arrays.asList((byte[][]) results), merge);
        }
        int runs = (int) Math.ceil(Math.sqrt(partitions));
        JavaPairRDD<Long, byte[]> parcels = elements.mapToPair(element -> {
            int partition = TaskContext.getPartitionId();
            return Exchange.parcel((int) ((long) partition * runs / partitions), runs, partition, task.run(element));
        });
        JavaPairRDD<Long, byte[]> delivered = Exchange.deliver(parcels, runs);
        try {
            JavaRDD<byte[]> ofRuns = delivered.mapPartitions(run ->
                    List.of(Bytes.of(merged(Exchange.inOrder(run), merge))).iterator());
            return merged(ofRuns.collect(), merge);
        } finally {
            Exchange.release(delivered);
        }
    }

    private static <T> T merged(Iterable<byte[]> results, Merge<T> merge) {
        Iterator<byte[]> rest = results.iterator();
        T merged = Bytes.read(rest.next());
        while (rest.hasNext()) {
            merged = merge.of(merged, Bytes.read(rest.next()));
        }
        return merged;
    }

    /** Spark reads the bytecode of a lambda for each job, and leaves a named class alone. */
    private static final class OnElement<E> extends AbstractFunction2<TaskContext, scala.collection.Iterator<E>, byte[]>
            implements Serializable {
        private static final long serialVersionUID = 1;

        private final Task<E> task;

        OnElement(Task<E> task) {
            this.task = task;
        }

        @Override
        public byte[] apply(TaskContext context, scala.collection.Iterator<E> partition) {
            return task.run(partition.next());
        }
    }
}

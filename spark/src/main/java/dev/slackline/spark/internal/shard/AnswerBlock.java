package dev.slackline.spark.internal.shard;

import dev.slackline.spark.internal.cluster.Bytes;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.spark.internal.input.ColumnNames;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** The answer for some columns, in the compact form in which it outlives the solve. An empty ray stands for none. */
@SuppressWarnings("ArrayRecordComponent")
public record AnswerBlock(ColumnNames names, double[] x, double[] z, double[] ray) implements Serializable {
    private static final int LENGTH = 1 << 16;

    /** Returns the blocks of a partition, as bytes. */
    public static Iterator<byte[]> of(Shard shard, Shard.Slot slot, boolean withRay) {
        ColumnBlock columns = shard.columns();
        Shard.Point point = shard.point(slot);
        double[] ray = withRay ? shard.point(Shard.Slot.RAY).x() : new double[0];
        return IntStream.iterate(0, from -> from < columns.count(), from -> from + LENGTH)
                .mapToObj(from -> {
                    int to = Math.min(columns.count(), from + LENGTH);
                    double[] x = Arrays.copyOfRange(point.x(), from, to);
                    double[] z = Arrays.copyOfRange(point.z(), from, to);
                    double[] itsRay = withRay ? Arrays.copyOfRange(ray, from, to) : ray;
                    return Bytes.of(new AnswerBlock(columns.names.range(from, to), x, z, itsRay));
                })
                .iterator();
    }

    public Iterator<Row> records() {
        return IntStream.range(0, x.length)
                .mapToObj(j -> RowFactory.create(names.get(j), x[j], z[j], ray.length == 0 ? null : ray[j]))
                .iterator();
    }
}

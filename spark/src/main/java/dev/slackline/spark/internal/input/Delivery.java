package dev.slackline.spark.internal.input;

import dev.slackline.spark.internal.cluster.Bytes;
import dev.slackline.support.internal.text.TextInput;
import java.io.Serializable;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Columns on their way to a partition, or the fault that ended their reading. Spark would retry an exception. */
public record Delivery(ColumnBlock columns, @Nullable String fault) implements Serializable {
    static Delivery ofFault(String fault) {
        return new Delivery(new BlockBuilder().build(), fault);
    }

    /** Joins the deliveries to one partition, and lets go of each as it does. */
    public static Delivery joining(Deque<byte[]> parcels) {
        BlockBuilder all = new BlockBuilder();
        while (!parcels.isEmpty()) {
            Delivery next = Bytes.read(parcels.removeFirst());
            if (next.fault != null) {
                return next;
            }
            all.addAll(next.columns);
        }
        ColumnBlock columns = all.build();
        return columns.names
                .findRepeated()
                .map(name -> ofFault("column " + TextInput.quote(name) + " is given twice"))
                .orElse(new Delivery(columns, null));
    }
}

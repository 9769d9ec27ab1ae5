package dev.slackline.spark.internal.program;

import dev.slackline.problems.Sense;
import dev.slackline.spark.internal.cluster.Exchange;
import dev.slackline.spark.internal.cluster.Jobs;
import dev.slackline.spark.internal.cluster.Journal;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.spark.internal.input.Dealer;
import dev.slackline.spark.internal.input.Delivery;
import dev.slackline.spark.internal.input.RowTable;
import dev.slackline.spark.internal.newton.WorkModel;
import dev.slackline.spark.internal.shard.Census;
import dev.slackline.spark.internal.shard.Shard;
import dev.slackline.support.internal.text.TextInput;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** A program whose rows are on the driver, and whose columns are validated and cached on the executors. */
@SuppressWarnings("serial") // Its lambdas travel to the executors, and call private methods there.
record LoadedProgram(RowTable rows, Journal<Shard> shards, Census census, double sign, double constant, Jobs jobs) {
    private static final String PARTITIONS = "spark.slackline.partitions";

    static LoadedProgram of(Dataset<Row> columns, Dataset<Row> rowFrame, Sense sense, double constant, Jobs jobs) {
        RowTable rows = RowTable.read(rowFrame, jobs);
        JavaRDD<Shard> cached = Dealer.deal(columns, rows, partitions(columns, jobs), jobs)
                .mapPartitions(LoadedProgram::shardOf)
                .setName("slackline columns")
                .persist(StorageLevel.MEMORY_ONLY());
        jobs.releaseAtEnd(() -> cached.unpersist(false));

        Journal<Shard> shards = new Journal<>(cached, jobs);
        Census census = shards.ask(Shard::census, Census::merge);
        if (census.fault() != null) {
            throw new IllegalArgumentException(census.fault());
        }
        census.shortage().ifPresent(shortage -> {
            throw new OutOfMemoryError(shortage);
        });
        List<Long> fingerprints =
                census.needs().stream().map(Census.Need::fingerprint).toList();
        shards.update(shard -> shard.requireFingerprint(fingerprints));
        return new LoadedProgram(rows, shards, census, sense.sign(), constant, jobs);
    }

    static int partitions(Dataset<Row> columns, Jobs jobs) {
        String chosen = columns.sparkSession()
                .conf()
                .get(PARTITIONS, jobs.context().defaultParallelism().toString());
        if (!chosen.matches("[1-9]\\d{0,5}")) {
            throw new IllegalArgumentException(
                    PARTITIONS + " must be a positive whole number, not " + TextInput.quote(chosen));
        }
        return Integer.parseInt(chosen);
    }

    WorkModel workModel() {
        int parallelism = Math.min(shards.partitions(), jobs.context().defaultParallelism());
        return new WorkModel(census, rows.count(), shards.partitions(), parallelism);
    }

    /** Asks about the columns as the user gave them. */
    <T> T ask(Journal.Query<ColumnBlock, T> query, Merge<T> merge) {
        return shards.ask(shard -> query.ask(shard.columns()), merge);
    }

    private static Iterator<Shard> shardOf(Iterator<Tuple2<Long, byte[]>> parcels) {
        return List.of(new Shard(Delivery.joining(Exchange.inOrder(parcels)), TaskContext.getPartitionId()))
                .iterator();
    }
}

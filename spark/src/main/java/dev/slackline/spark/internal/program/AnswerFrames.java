package dev.slackline.spark.internal.program;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.spark.internal.cluster.Bytes;
import dev.slackline.spark.internal.input.RowTable;
import dev.slackline.spark.internal.shard.AnswerBlock;
import dev.slackline.spark.internal.shard.Shard;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * The answer as DataFrames.
 *
 * @param release frees the blocks that the columns are read from
 */
public record AnswerFrames(Dataset<Row> columns, Dataset<Row> rows, Runnable release) {
    private static final StructType COLUMNS = schema("value", "reducedCost");
    private static final StructType ROWS = schema("activity", "dual");

    /** Copies the columns' part out of the partitions, and cuts its lineage so that those can go. */
    static AnswerFrames of(SparkSession spark, LoadedProgram program, KeptPoint point, Result result) {
        Shard.Slot slot = point.slot();
        boolean unbounded = result.status() == Status.UNBOUNDED;
        JavaRDD<byte[]> blocks = program.shards()
                .leaveOnExecutors(shard -> AnswerBlock.of(shard, slot, unbounded))
                .setName("slackline answer");
        blocks.persist(
                spark.sparkContext().isLocal() ? StorageLevel.MEMORY_AND_DISK() : StorageLevel.MEMORY_AND_DISK_2());
        blocks.rdd().localCheckpoint();
        Runnable release = () -> {
            if (!spark.sparkContext().isStopped()) {
                blocks.unpersist(false);
            }
        };
        try {
            program.jobs().run(blocks::count);
        } catch (Throwable failure) {
            program.jobs().releaseAtEnd(release);
            throw failure;
        }
        JavaRDD<Row> columns =
                blocks.flatMap(bytes -> Bytes.<AnswerBlock>read(bytes).records());
        return new AnswerFrames(
                spark.createDataFrame(columns, COLUMNS), rowsOf(spark, program.rows(), point, result), release);
    }

    /** Stands in when a solve ends before the columns are loaded: the point nearest to 0 within the bounds. */
    static AnswerFrames atOrigin(Dataset<Row> columns, Dataset<Row> rows) {
        Column name = functions.col("name").cast(DataTypes.StringType);
        Column zero = functions.lit(0.0);
        Column unknown = functions.lit(null).cast(DataTypes.DoubleType);
        Column nearest = functions.greatest(functions.col("lower"), functions.least(functions.col("upper"), zero));
        return new AnswerFrames(
                columns.select(name, nearest, zero, unknown).toDF(COLUMNS.fieldNames()),
                rows.select(name, unknown, zero, unknown).toDF(ROWS.fieldNames()),
                () -> {});
    }

    private static Dataset<Row> rowsOf(SparkSession spark, RowTable rows, KeptPoint point, Result result) {
        double[] ray = result.certificate().map(Ray::toArray).orElse(new double[0]);
        List<Row> records = IntStream.range(0, rows.count())
                .mapToObj(i -> RowFactory.create(
                        rows.names().get(i), point.activity()[i], point.y()[i], ray.length == 0 ? null : ray[i]))
                .toList();
        return spark.createDataFrame(records, ROWS);
    }

    private static StructType schema(String value, String multiplier) {
        return new StructType()
                .add("name", DataTypes.StringType)
                .add(value, DataTypes.DoubleType)
                .add(multiplier, DataTypes.DoubleType)
                .add("ray", DataTypes.DoubleType);
    }
}

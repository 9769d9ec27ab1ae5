package dev.slackline.spark.internal.input;

import dev.slackline.problems.Program;
import dev.slackline.spark.internal.cluster.Bytes;
import dev.slackline.sparse.CsrMatrix;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Turns a program in memory into DataFrames. Its columns travel in blocks, so that no task is large. */
@SuppressWarnings("serial") // Its lambdas travel to the executors, and call private methods there.
public final class ProgramFrames {
    private static final int BLOCK_SIZE = 1 << 18;

    private static final StructType ENTRY =
            new StructType().add("row", DataTypes.StringType).add("value", DataTypes.DoubleType);
    static final StructType ROWS = new StructType()
            .add("name", DataTypes.StringType)
            .add("lower", DataTypes.DoubleType)
            .add("upper", DataTypes.DoubleType);
    static final StructType COLUMNS = new StructType()
            .add("name", DataTypes.StringType)
            .add("cost", DataTypes.DoubleType)
            .add("lower", DataTypes.DoubleType)
            .add("upper", DataTypes.DoubleType)
            .add("entries", DataTypes.createArrayType(ENTRY));

    private ProgramFrames() {}

    public static Dataset<Row> rows(SparkSession spark, Program program) {
        List<String> names = program.rowNames();
        List<Row> rows = IntStream.range(0, program.rows())
                .mapToObj(i -> RowFactory.create(names.get(i), program.rowLower(i), program.rowUpper(i)))
                .toList();
        return spark.createDataFrame(rows, ROWS);
    }

    public static Dataset<Row> columns(SparkSession spark, Program program) {
        List<byte[]> blocks = blocksOf(program);
        String[] rowNames = program.rowNames().toArray(String[]::new);
        JavaRDD<Row> records = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(blocks, blocks.size())
                .flatMap(bytes -> {
                    ColumnBlock block = Bytes.read(bytes);
                    return IntStream.range(0, block.count())
                            .mapToObj(j -> record(block, j, rowNames))
                            .iterator();
                });
        return spark.createDataFrame(records, COLUMNS);
    }

    private static List<byte[]> blocksOf(Program program) {
        CsrMatrix columns = program.matrix().transpose();
        List<String> names = program.columnNames();
        List<byte[]> blocks = new ArrayList<>();
        int j = 0;
        do {
            BlockBuilder block = new BlockBuilder();
            for (long size = 0; size < BLOCK_SIZE && j < program.columns(); j++) {
                for (int k = columns.rowStart(j); k < columns.rowEnd(j); k++) {
                    block.addEntry(columns.column(k), columns.value(k));
                }
                byte[] name = names.get(j).getBytes(StandardCharsets.UTF_8);
                block.endColumn(name, program.cost(j), program.lower(j), program.upper(j));
                size += 1 + columns.rowLength(j);
            }
            blocks.add(Bytes.of(block.build()));
        } while (j < program.columns());
        return blocks;
    }

    private static Row record(ColumnBlock block, int j, String[] rowNames) {
        Row[] entries = IntStream.range(block.starts[j], block.starts[j + 1])
                .mapToObj(k -> RowFactory.create(rowNames[block.rows[k]], block.values[k]))
                .toArray(Row[]::new);
        return RowFactory.create(block.names.get(j), block.cost[j], block.lower[j], block.upper[j], entries);
    }
}

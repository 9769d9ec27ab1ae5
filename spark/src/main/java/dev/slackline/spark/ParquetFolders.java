package dev.slackline.spark;

import dev.slackline.problems.Sense;
import dev.slackline.sparse.InputException;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Programs and answers as folders of Parquet tables, on any file system that Spark can reach. */
public final class ParquetFolders {
    private static final int VERSION = 1;
    private static final String COLUMNS = "columns";
    private static final String ROWS = "rows";
    private static final String OBJECTIVE = "objective";

    private ParquetFolders() {}

    /** Reads the tables {@code columns} and {@code rows}. Without a table {@code objective}, the cost is minimised. */
    public static SparkProgram read(SparkSession spark, String folder) throws IOException {
        Dataset<Row> columns = open(spark, folder, COLUMNS);
        Dataset<Row> rows = open(spark, folder, ROWS);
        if (!exists(spark, table(folder, OBJECTIVE))) {
            return SparkProgram.minimize(columns, rows);
        }

        String place = table(folder, OBJECTIVE);
        List<Row> records = open(spark, folder, OBJECTIVE)
                .selectExpr("cast(version as int)", "cast(sense as string)", "cast(constant as double)")
                .takeAsList(2);
        if (records.size() != 1 || records.get(0).anyNull()) {
            throw new InputException(place, 0, "there should be one record, with a version, a sense and a constant");
        }
        Row objective = records.get(0);
        if (objective.getInt(0) != VERSION) {
            throw new InputException(
                    place,
                    0,
                    "it has version " + objective.getInt(0) + ", and this Slackline reads version " + VERSION);
        }
        return new SparkProgram(
                columns, rows, Ids.find("sense", objective.getString(1), Sense.class), objective.getDouble(2));
    }

    /** Writes a program into a folder that is new or empty. */
    public static void write(SparkProgram program, String folder) throws IOException {
        SparkSession spark = program.columns().sparkSession();
        writeTables(program.columns(), program.rows(), folder);
        writeRecord(
                spark,
                table(folder, OBJECTIVE),
                functions.lit(Ids.of(program.sense())).as("sense"),
                functions.lit(program.constant()).as("constant"));
    }

    /** Writes an answer into such a folder. The table {@code summary} comes last, and so shows that it is complete. */
    public static void write(SparkResult result, String folder) throws IOException {
        writeTables(result.columns(), result.rows(), folder);
        writeRecord(
                result.columns().sparkSession(),
                table(folder, "summary"),
                functions.lit(result.status().id()).as("status"),
                functions.lit(result.objective()).as("objective"),
                functions.lit(result.residuals().primal()).as("primalResidual"),
                functions.lit(result.residuals().dual()).as("dualResidual"),
                functions.lit(result.residuals().gap()).as("gap"));
    }

    /** Makes a folder, and throws if it cannot or if there is anything in it. Call it before a long solve. */
    public static void requireEmpty(SparkSession spark, String folder) throws IOException {
        Path path = new Path(folder);
        FileSystem files = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
        if (files.exists(path) && files.listStatus(path).length > 0) {
            throw new IOException(folder + ": cannot write: it exists, and is no empty folder");
        }
        if (!files.mkdirs(path)) {
            throw new IOException(folder + ": cannot make the folder");
        }
    }

    private static void writeTables(Dataset<Row> columns, Dataset<Row> rows, String folder) throws IOException {
        requireEmpty(columns.sparkSession(), folder);
        columns.write().parquet(table(folder, COLUMNS));
        rows.coalesce(1).write().parquet(table(folder, ROWS));
    }

    private static void writeRecord(SparkSession spark, String table, Column... fields) {
        spark.range(0, 1, 1, 1)
                .select(fields)
                .withColumn("version", functions.lit(VERSION))
                .write()
                .parquet(table);
    }

    private static Dataset<Row> open(SparkSession spark, String folder, String name) throws IOException {
        if (!exists(spark, table(folder, name))) {
            throw new InputException(folder, 0, "there is no Parquet table '" + name + "' in it");
        }
        return spark.read().parquet(table(folder, name));
    }

    private static boolean exists(SparkSession spark, String place) throws IOException {
        Path path = new Path(place);
        return path.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(path);
    }

    private static String table(String folder, String name) {
        return new Path(folder, name).toString();
    }
}

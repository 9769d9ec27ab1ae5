package dev.slackline.spark;

import dev.slackline.spark.internal.input.PlantedAllocation;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Sessions on the loopback address, and small programs to give them. */
final class Sessions {
    private Sessions() {}

    static SparkSession.Builder on(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.locality.wait", "10s");
    }

    /** Takes the records as SQL, in which inf is infinity. */
    static SparkProgram program(SparkSession spark, String columns, String rows) {
        return SparkProgram.minimize(
                table(spark, columns, "name, cost, lower, upper, entries"), table(spark, rows, "name, lower, upper"));
    }

    static SparkProgram allocation(SparkSession spark, PlantedAllocation planted) {
        return SparkProgram.minimize(planted.columnFrame(spark), planted.rowFrame(spark));
    }

    static Map<String, Double> byName(Dataset<Row> frame, String field) {
        return frame.collectAsList().stream()
                .collect(Collectors.toMap(
                        record -> record.<String>getAs("name"), record -> record.<Double>getAs(field)));
    }

    private static Dataset<Row> table(SparkSession spark, String records, String fields) {
        return spark.sql("select * from values " + records.replace("inf", "double('inf')") + " as t(" + fields + ")");
    }
}

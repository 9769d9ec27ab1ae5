package dev.slackline.spark;

import dev.slackline.ipm.Settings;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.spark.internal.input.ProgramFrames;
import dev.slackline.spark.internal.program.SparkDriver;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A linear program in two DataFrames. A missing bound is an infinity, and no field may be null.
 *
 * @param columns the fields {@code name}, {@code cost}, {@code lower}, {@code upper} and {@code entries}, which is an
 *     array of {@code struct<row, value>} or a map from row name to value. It must give the same records each time
 * @param rows the fields {@code name}, {@code lower} and {@code upper}
 * @param constant what is added to the objective
 */
public record SparkProgram(Dataset<Row> columns, Dataset<Row> rows, Sense sense, double constant) {
    /** Checks the constant. The records are checked when the program is solved. */
    public SparkProgram {
        if (!Double.isFinite(constant)) {
            throw new IllegalArgumentException("the objective's constant is " + constant);
        }
    }

    /** Returns the program that minimises the cost. */
    public static SparkProgram minimize(Dataset<Row> columns, Dataset<Row> rows) {
        return new SparkProgram(columns, rows, Sense.MINIMIZE, 0);
    }

    /** Returns the program that maximises it. */
    public static SparkProgram maximize(Dataset<Row> columns, Dataset<Row> rows) {
        return new SparkProgram(columns, rows, Sense.MAXIMIZE, 0);
    }

    /** Returns a linear program in memory as DataFrames. */
    public static SparkProgram of(SparkSession spark, Program program) {
        if (program.quadratic().nonzeros() > 0) {
            throw new IllegalArgumentException("Spark takes linear programs only, and this objective is quadratic");
        }
        return new SparkProgram(
                ProgramFrames.columns(spark, program),
                ProgramFrames.rows(spark, program),
                program.sense(),
                program.constant());
    }

    /**
     * Solves the program. There is no presolve. Close the result when its DataFrames are no longer needed.
     *
     * @throws IllegalArgumentException naming a bad record, a setting that Spark cannot follow, or the limit on rows
     */
    public SparkResult solve(Settings settings) {
        return new SparkResult(SparkDriver.solve(columns, rows, sense, constant, settings));
    }
}

package dev.slackline.spark;

import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Residuals;
import dev.slackline.spark.internal.program.SparkDriver;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The answer to a {@link SparkProgram}. The executors keep its columns until it is closed. */
public final class SparkResult implements AutoCloseable {
    private final SparkDriver.Answer answer;

    SparkResult(SparkDriver.Answer answer) {
        this.answer = answer;
    }

    /** Returns how the solve ended. */
    public Status status() {
        return answer.summary().status();
    }

    /** Returns the objective at the point, or NaN for an infeasible or unbounded program. */
    public double objective() {
        return answer.summary().objective();
    }

    /** Returns the point's errors on the original data. They are NaN if the solve ended before it could check any. */
    public Residuals residuals() {
        return answer.summary().residuals();
    }

    /** Returns what the solve took, reading the DataFrames included. */
    public Statistics statistics() {
        return answer.summary().statistics();
    }

    /** Returns {@code name}, {@code value}, {@code reducedCost} and {@code ray}, which is null unless it is unbounded. */
    public Dataset<Row> columns() {
        return answer.frames().columns();
    }

    /** Returns {@code name}, {@code activity}, {@code dual} and {@code ray}, which is null unless it is infeasible. */
    public Dataset<Row> rows() {
        return answer.frames().rows();
    }

    /** Returns the number of partitions that the columns were dealt to. */
    public int partitions() {
        return answer.partitions();
    }

    /** Returns the number of Spark actions that the solve has run. */
    public long sparkJobs() {
        return answer.jobs();
    }

    /** Frees the columns of the answer. */
    @Override
    public void close() {
        answer.frames().release().run();
    }
}

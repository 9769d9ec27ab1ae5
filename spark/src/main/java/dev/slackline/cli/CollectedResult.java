package dev.slackline.cli;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.spark.SparkResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** An answer from Spark in the form that the reports and the solution files take. */
final class CollectedResult {
    private CollectedResult() {}

    static Result withoutVectors(SparkResult answer) {
        double[] none = {};
        return assemble(answer, Solution.of(none, none, none), none);
    }

    /** Collects the answer to a program that came from a file, and so is on the driver anyway. */
    static Result of(SparkResult answer, Program program) {
        Table columns = new Table(answer.columns(), program.columnNames());
        Table rows = new Table(answer.rows(), program.rowNames());
        Solution solution = Solution.of(columns.values, rows.multipliers, columns.multipliers);
        return assemble(answer, solution, answer.status() == Status.INFEASIBLE ? rows.ray : columns.ray);
    }

    private static Result assemble(SparkResult answer, Solution solution, double[] ray) {
        boolean hasRay = answer.status() == Status.INFEASIBLE || answer.status() == Status.UNBOUNDED;
        Optional<Ray> certificate = hasRay ? Optional.of(Ray.of(ray)) : Optional.empty();
        return new Result(answer.status(), solution, answer.residuals(), certificate, answer.statistics());
    }

    /** The three numbers of each record, in the order of the file. */
    private static final class Table {
        final double[] values;
        final double[] multipliers;
        final double[] ray;

        Table(Dataset<Row> frame, List<String> names) {
            values = new double[names.size()];
            multipliers = new double[names.size()];
            ray = new double[names.size()];
            Map<String, Integer> places = new HashMap<>();
            names.forEach(name -> places.put(name, places.size()));
            for (Row record : frame.collectAsList()) {
                int place = Objects.requireNonNull(places.get(record.getString(0)));
                values[place] = record.isNullAt(1) ? 0 : record.getDouble(1);
                multipliers[place] = record.getDouble(2);
                ray[place] = record.isNullAt(3) ? 0 : record.getDouble(3);
            }
        }
    }
}

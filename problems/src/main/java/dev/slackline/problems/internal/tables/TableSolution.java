package dev.slackline.problems.internal.tables;

import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A solution as a CSV table with a line for each variable and row, under the model's own names. */
public final class TableSolution {
    static final String HEADER = "kind,name,value,dual";

    private TableSolution() {}

    public static void write(Writer out, Problem problem, SavedSolution answer) throws IOException {
        Solution solution = answer.point();
        out.write(HEADER + "\n");
        out.write("format,slackline-solution," + SolutionFormat.FORMAT_VERSION + ",\n");
        out.write("status," + Ids.of(answer.status()) + ",,\n");
        double objective = SolutionFormat.objective(problem, answer);
        if (Double.isFinite(objective)) {
            out.write("objective,," + Decimals.format(objective) + ",\n");
        }
        List<String> columns = SolutionFormat.columnNames(problem);
        for (int j = 0; j < columns.size(); j++) {
            writeLine(out, "variable", columns.get(j), solution.x(j), Decimals.format(solution.z(j)));
        }
        if (problem instanceof Program program) {
            double[] activity = new double[program.rows()];
            program.operator().apply(solution.x(), activity);
            for (int i = 0; i < activity.length; i++) {
                writeLine(out, "row", program.rowNames().get(i), activity[i], Decimals.format(solution.y(i)));
            }
        }
        List<String> rows = SolutionFormat.rowNames(problem);
        for (int i = 0; !(problem instanceof Program) && i < solution.rows(); i++) {
            writeLine(out, problem instanceof Sdp ? "entry" : "free", rows.get(i), solution.y(i), "");
        }
        if (answer.ray().isPresent()) {
            double[] ray = answer.ray().get();
            List<String> names = SolutionFormat.rayNames(problem, answer.status());
            for (int k = 0; k < ray.length; k++) {
                writeLine(out, "ray", names.get(k), ray[k], "");
            }
        }
    }

    private static void writeLine(Writer out, String kind, String name, double value, String dual) throws IOException {
        out.write(kind + "," + Csv.cell(name) + "," + Decimals.format(value) + "," + dual + "\n");
    }
}

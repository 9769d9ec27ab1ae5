package dev.slackline.problems.internal.tables;

import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Interval;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.Solution;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** A solution as a CSV table with a line for each variable and row, under the model's own names. */
public final class TableSolution {
    static final String HEADER = "kind,name,value,dual";

    // A vertex adds a column, and its ranges two more. An infinite end is an empty cell.
    static final String BASIS_HEADER = HEADER + ",basis";
    static final String RANGES_HEADER = BASIS_HEADER + ",range_low,range_high";

    private final Writer out;
    private final Solution solution;
    private final String header;
    private final int width;

    private TableSolution(Writer out, Solution solution) {
        this.out = out;
        this.solution = solution;
        header = solution.sensitivity().isPresent()
                ? RANGES_HEADER
                : solution.basis().isPresent() ? BASIS_HEADER : HEADER;
        width = header.split(",", -1).length;
    }

    public static void write(Writer out, Problem problem, SavedSolution answer) throws IOException {
        new TableSolution(out, answer.point()).write(problem, answer);
    }

    private void write(Problem problem, SavedSolution answer) throws IOException {
        out.write(header + "\n");
        writeCells("format", "slackline-solution", String.valueOf(SolutionFormat.FORMAT_VERSION));
        writeCells("status", Ids.of(answer.status()));
        double objective = SolutionFormat.objective(problem, answer);
        if (Double.isFinite(objective)) {
            writeCells("objective", "", Decimals.format(objective));
        }
        SolutionLayout layout = SolutionLayout.of(problem);
        writeVariables(layout.columns());
        if (SolutionFormat.linearPart(problem) instanceof Program program) {
            writeRows(program);
        } else {
            for (int i = 0; i < solution.rows(); i++) {
                writeCells(layout.rowKind(), Csv.cell(layout.rows().get(i)), Decimals.format(solution.y(i)));
            }
        }
        if (answer.ray().isPresent()) {
            double[] ray = answer.ray().get();
            List<String> names = layout.ray(answer.status());
            for (int k = 0; k < ray.length; k++) {
                writeCells("ray", Csv.cell(names.get(k)), Decimals.format(ray[k]));
            }
        }
    }

    private void writeVariables(List<String> names) throws IOException {
        for (int j = 0; j < names.size(); j++) {
            int column = j;
            writeLine(
                    "variable",
                    names.get(j),
                    solution.x(j),
                    solution.z(j),
                    solution.basis().map(basis -> basis.columns().get(column)),
                    solution.sensitivity().map(ranges -> ranges.costs().get(column)));
        }
    }

    private void writeRows(Program program) throws IOException {
        double[] activity = new double[program.rows()];
        program.operator().apply(solution.x(), activity);
        for (int i = 0; i < activity.length; i++) {
            int row = i;
            writeLine(
                    "row",
                    program.rowNames().get(i),
                    activity[i],
                    solution.y(i),
                    solution.basis().map(basis -> basis.rows().get(row)),
                    solution.sensitivity().flatMap(ranges -> ranges.bounds().get(row)));
        }
    }

    private void writeLine(
            String kind, String name, double value, double dual, Optional<BasisStatus> status, Optional<Interval> range)
            throws IOException {
        writeCells(
                kind,
                Csv.cell(name),
                Decimals.format(value),
                Decimals.format(dual),
                status.map(Ids::of).orElse(""),
                range.map(Interval::low)
                        .filter(Double::isFinite)
                        .map(Decimals::format)
                        .orElse(""),
                range.map(Interval::high)
                        .filter(Double::isFinite)
                        .map(Decimals::format)
                        .orElse(""));
    }

    /** Writes as many cells as the header has. */
    private void writeCells(String... cells) throws IOException {
        for (int k = 0; k < width; k++) {
            out.write(k < cells.length ? cells[k] : "");
            out.write(k + 1 < width ? ',' : '\n');
        }
    }
}

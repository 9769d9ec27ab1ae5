package dev.slackline.cli;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Interval;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sensitivity;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Names;
import dev.slackline.support.internal.names.Ids;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** A vertex and its ranges as two tables for people. */
final class RangeTable {
    private static final MathContext DIGITS = new MathContext(7);

    /** Numbers beyond this many powers of ten from 1 are written with an exponent. */
    private static final int PLAIN_DIGITS = 9;

    private RangeTable() {}

    static String of(Program program, Solution vertex) {
        Basis basis = vertex.basis().orElseThrow();
        Sensitivity ranges = vertex.sensitivity().orElseThrow();
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of());
        lines.add(List.of("variable", "status", "value", "reduced cost", "cost", "from", "to"));
        for (int j = 0; j < program.columns(); j++) {
            Interval range = ranges.costs().get(j);
            lines.add(line(
                    program.columnNames().get(j),
                    basis.columns().get(j),
                    vertex.x(j),
                    vertex.z(j),
                    program.cost(j),
                    range.low(),
                    range.high()));
        }
        lines.add(List.of());
        lines.add(List.of("row", "status", "activity", "dual", "bound", "from", "to"));
        double[] x = vertex.x();
        for (int i = 0; i < program.rows(); i++) {
            String name = program.rowNames().get(i);
            BasisStatus status = basis.rows().get(i);
            double bound = status == BasisStatus.UPPER ? program.rowUpper(i) : program.rowLower(i);
            Optional<Interval> range = ranges.bounds().get(i);
            lines.add(
                    range.isEmpty()
                            ? line(name, status, program.matrix().rowDot(i, x), vertex.y(i))
                            : line(
                                    name,
                                    status,
                                    bound,
                                    vertex.y(i),
                                    bound,
                                    range.get().low(),
                                    range.get().high()));
        }
        return aligned(lines);
    }

    /** Returns a number to seven digits, with no trailing zeros. */
    static String brief(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        boolean isPlain = Math.abs(rounded.precision() - rounded.scale()) <= PLAIN_DIGITS;
        return isPlain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
    }

    private static List<String> line(String name, BasisStatus status, double... numbers) {
        List<String> cells = new ArrayList<>(List.of(Names.printable(name), Ids.of(status)));
        Arrays.stream(numbers).mapToObj(RangeTable::brief).forEach(cells::add);
        return cells;
    }

    /** The name and the status go to the left, and numbers to the right. */
    private static String aligned(List<List<String>> lines) {
        int[] widths = new int[lines.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> cells : lines) {
            for (int k = 0; k < cells.size(); k++) {
                widths[k] = Math.max(widths[k], cells.get(k).length());
            }
        }
        StringJoiner text = new StringJoiner(System.lineSeparator());
        for (List<String> cells : lines) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < cells.size(); k++) {
                String padding = " ".repeat(widths[k] - cells.get(k).length());
                line.append("  ").append(k < 2 ? cells.get(k) + padding : padding + cells.get(k));
            }
            text.add(line);
        }
        return text.toString();
    }
}

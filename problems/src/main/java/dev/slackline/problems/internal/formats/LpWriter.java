package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Writes a program in CPLEX LP format. Every variable is in the objective, which fixes their order. */
public final class LpWriter {
    /** Some readers limit the length of a line. */
    private static final int TERMS_PER_LINE = 6;

    private static final int LONGEST_NAME = 255;
    private static final String NO_LOWER_SIDE = "-1e30";

    /** Readers that use C's strtod find a number at the start of "inflow" and "nanny". */
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("(?i)[0-9.]|inf|nan");

    private final Program program;
    private final Writer out;
    private final List<String> rows;
    private final List<String> columns;
    private final Set<String> labels;
    private int termsOnLine;

    public LpWriter(Program program, Writer out, Consumer<String> warnings) {
        this.program = program;
        this.out = out;
        rows = WritableNames.of(program.rowNames(), LpWriter::repair, warnings);
        labels = new HashSet<>(rows);
        columns = WritableNames.of(program.columnNames(), LpWriter::repair, warnings);
    }

    public void write() throws IOException {
        if (!program.name().isBlank()) {
            out.write("\\Problem name: " + WritableNames.oneLine(program.name()) + "\n");
        }
        out.write(program.sense() == Sense.MINIMIZE ? "Minimize\n" : "Maximize\n");
        writeObjective();
        out.write("\nSubject To\n");
        CsrMatrix a = Operators.toMatrix(program.operator());
        for (int i = 0; i < a.rows(); i++) {
            writeConstraint(a, i);
        }
        out.write("Bounds\n");
        for (int j = 0; j < columns.size(); j++) {
            writeBounds(columns.get(j), program.lower(j), program.upper(j));
        }
        out.write("End\n");
    }

    private void writeObjective() throws IOException {
        out.write(" " + newLabel("obj") + ":");
        for (int j = 0; j < columns.size(); j++) {
            writeTerm(program.cost(j), " " + columns.get(j));
        }
        CsrMatrix q = program.quadratic();
        if (q.nonzeros() > 0) {
            out.write(" + [");
            for (int i = 0; i < q.rows(); i++) {
                for (int k = q.rowStart(i); k < q.rowEnd(i) && q.column(k) <= i; k++) {
                    boolean square = q.column(k) == i;
                    String second = square ? " ^ 2" : " * " + columns.get(q.column(k));
                    writeTerm((square ? 1 : 2) * q.value(k), " " + columns.get(i) + second);
                }
            }
            out.write(" ] / 2");
        }
        if (program.constant() != 0) {
            writeTerm(program.constant(), "");
        }
    }

    private void writeConstraint(CsrMatrix a, int row) throws IOException {
        double lower = program.rowLower(row);
        double upper = program.rowUpper(row);
        String name = rows.get(row);
        if (lower == upper) {
            writeSide(name, a, row, " = " + number(upper));
        } else if (Double.isInfinite(upper)) {
            writeSide(name, a, row, " >= " + (Double.isFinite(lower) ? number(lower) : NO_LOWER_SIDE));
        } else if (Double.isInfinite(lower)) {
            writeSide(name, a, row, " <= " + number(upper));
        } else {
            writeSide(name, a, row, " >= " + number(lower));
            out.write(SplitRanges.COMMENT + "\n");
            writeSide(newLabel(name + "_upper"), a, row, " <= " + number(upper));
        }
    }

    private void writeSide(String label, CsrMatrix a, int row, String side) throws IOException {
        out.write(" " + label + ":");
        termsOnLine = 0;
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            writeTerm(a.value(k), " " + columns.get(a.column(k)));
        }
        if (a.rowLength(row) == 0) {
            writeTerm(0, columns.isEmpty() ? "" : " " + columns.get(0));
        }
        out.write(side + "\n");
    }

    private String newLabel(String wanted) {
        String label = Names.unusedLike(wanted, labels);
        labels.add(label);
        return label;
    }

    private void writeBounds(String name, double lower, double upper) throws IOException {
        if (lower == upper) {
            out.write(" " + name + " = " + number(lower) + "\n");
        } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            out.write(" " + name + " free\n");
        } else if (lower != 0 || Double.isFinite(upper)) {
            out.write(" " + number(lower) + " <= " + name + " <= " + number(upper) + "\n");
        }
    }

    private void writeTerm(double coefficient, String factors) throws IOException {
        if (termsOnLine++ == TERMS_PER_LINE) {
            out.write("\n  ");
            termsOnLine = 1;
        }
        out.write((coefficient < 0 ? " - " : " + ") + number(Math.abs(coefficient)) + factors);
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "+inf" : "-inf";
        }
        return Decimals.format(value);
    }

    /** Subscripts go into round brackets, since square ones open a quadratic part. */
    private static String repair(String name) {
        String rounded = name.replace('[', '(').replace(']', ')');
        String plain = WritableNames.without(LpLexer.OPERATORS + ";/\u2212", rounded);
        boolean misleading = LIKE_A_NUMBER.matcher(plain).lookingAt() || LpHeadings.isReserved(plain);
        String safe = misleading ? "_" + plain : plain;
        return safe.length() > LONGEST_NAME ? safe.substring(0, safe.offsetByCodePoints(0, LONGEST_NAME / 2)) : safe;
    }
}

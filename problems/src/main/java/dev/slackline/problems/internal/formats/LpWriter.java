package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Writes a program in CPLEX LP format. Every variable is in the objective, which fixes their order. */
public final class LpWriter {
    /** Some readers limit the length of a line. */
    private static final int TERMS_PER_LINE = 6;

    private static final Pattern SUBSCRIPTED = Pattern.compile("[A-Za-z_][\\w.]*\\[[\\w,.]*]");

    private final Program program;
    private final Writer out;
    private final List<String> rows;
    private final List<String> columns;
    private int termsOnLine;

    public LpWriter(Program program, Writer out, Consumer<String> warnings) {
        this.program = program;
        this.out = out;
        rows = WritableNames.of(program.rowNames(), LpWriter::repair, warnings);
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
        out.write(" " + Names.unusedLike("obj", new HashSet<>(rows)) + ":");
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
        boolean ranged = lower != upper && Double.isFinite(lower) && Double.isFinite(upper);
        out.write(" " + rows.get(row) + ":" + (ranged ? " " + number(lower) + " <=" : ""));
        termsOnLine = 0;
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            writeTerm(a.value(k), " " + columns.get(a.column(k)));
        }
        if (a.rowLength(row) == 0) {
            writeTerm(0, columns.isEmpty() ? "" : " " + columns.get(0));
        }
        if (lower == upper) {
            out.write(" = " + number(upper) + "\n");
        } else {
            out.write((Double.isFinite(upper) ? " <= " + number(upper) : " >= " + number(lower)) + "\n");
        }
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

    private static String repair(String name) {
        boolean subscripted = SUBSCRIPTED.matcher(name).matches();
        String plain = subscripted ? name : WritableNames.without(LpLexer.OPERATORS + ";\u2212", name);
        boolean misleading = "0123456789./".indexOf(plain.charAt(0)) >= 0 || LpHeadings.isReserved(plain);
        return misleading ? "_" + plain : plain;
    }
}

package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Writes a program in free MPS format, with a QUADOBJ section if it is quadratic. */
public final class MpsWriter {
    private static final String NO_BOUND = "1e30";

    /** Names that some reader takes for a comment, a marker, or a heading that has more words on its line. */
    private static final Pattern MISLEADING =
            Pattern.compile("(?i)[$*].*|'MARKER'|NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION");

    private final Program program;
    private final Writer out;
    private final List<String> rows;
    private final List<String> columns;
    private final String objective;
    private final String sideSet;
    private final String rangeSet;
    private final String boundSet;
    private String pendingHeading = "";

    public MpsWriter(Program program, Writer out, Consumer<String> warnings) {
        this.program = program;
        this.out = out;
        rows = WritableNames.of(program.rowNames(), MpsWriter::repair, warnings);
        columns = WritableNames.of(program.columnNames(), MpsWriter::repair, warnings);
        objective = Names.unusedLike("obj", new HashSet<>(rows));
        // A set's name is optional, so readers take one that is also a row's or a column's for that row or column.
        Set<String> taken = new HashSet<>(rows);
        taken.addAll(columns);
        sideSet = Names.unusedLike("sides", taken);
        rangeSet = Names.unusedLike("rng", taken);
        boundSet = Names.unusedLike("bnd", taken);
    }

    public void write() throws IOException {
        out.write(("NAME " + WritableNames.oneLine(program.name())).strip() + "\n");
        out.write(program.sense() == Sense.MAXIMIZE ? "OBJSENSE\n    MAX\n" : "");
        out.write("ROWS\n");
        line("N", objective);
        for (int i = 0; i < rows.size(); i++) {
            line(String.valueOf(type(i)), rows.get(i));
        }
        writeColumns();
        writeRightHandSides();
        writeRanges();
        pendingHeading = "BOUNDS\n";
        for (int j = 0; j < columns.size(); j++) {
            writeBounds(columns.get(j), program.lower(j), program.upper(j));
        }
        writeQuadratic();
        out.write("ENDATA\n");
    }

    /** A ranged row starts from its smaller end, so that adding the range loses nothing that the larger one has. */
    private char type(int row) {
        double lower = program.rowLower(row);
        double upper = program.rowUpper(row);
        if (lower > upper) {
            throw new IllegalArgumentException(
                    "MPS cannot hold the row " + TextInput.quote(rows.get(row)) + ", whose bounds cross; use .lp");
        }
        if (lower == upper) {
            return 'E';
        }
        return Math.abs(lower) < Math.abs(upper) ? 'G' : 'L';
    }

    private void writeColumns() throws IOException {
        out.write("COLUMNS\n");
        CsrMatrix transpose = Operators.toMatrix(program.operator()).transpose();
        for (int j = 0; j < columns.size(); j++) {
            if (program.cost(j) != 0 || transpose.rowLength(j) == 0) {
                line(columns.get(j), objective, Decimals.format(program.cost(j)));
            }
            for (int k = transpose.rowStart(j); k < transpose.rowEnd(j); k++) {
                line(columns.get(j), rows.get(transpose.column(k)), Decimals.format(transpose.value(k)));
            }
        }
    }

    private void writeRightHandSides() throws IOException {
        out.write("RHS\n");
        if (program.constant() != 0) {
            line(sideSet, objective, Decimals.format(-program.constant()));
        }
        for (int i = 0; i < rows.size(); i++) {
            double side = type(i) == 'G' ? program.rowLower(i) : program.rowUpper(i);
            if (side != 0) {
                line(sideSet, rows.get(i), Double.isFinite(side) ? Decimals.format(side) : NO_BOUND);
            }
        }
    }

    private void writeRanges() throws IOException {
        pendingHeading = "RANGES\n";
        for (int i = 0; i < rows.size(); i++) {
            double lower = program.rowLower(i);
            double upper = program.rowUpper(i);
            if (lower < upper && Double.isFinite(upper - lower)) {
                line(
                        rangeSet,
                        rows.get(i),
                        type(i) == 'G' ? MpsRanges.format(lower, upper) : MpsRanges.format(upper, lower));
            }
        }
    }

    private void writeBounds(String name, double lower, double upper) throws IOException {
        if (lower == upper) {
            line("FX", boundSet, name, Decimals.format(lower));
            return;
        }
        if (Double.isInfinite(lower)) {
            line(Double.isInfinite(upper) ? "FR" : "MI", boundSet, name);
        } else if (lower != 0 || upper < 0) {
            line("LO", boundSet, name, Decimals.format(lower));
        }
        if (Double.isFinite(upper)) {
            line("UP", boundSet, name, Decimals.format(upper));
        }
    }

    private void writeQuadratic() throws IOException {
        pendingHeading = "QUADOBJ\n";
        CsrMatrix q = program.quadratic();
        for (int j = 0; j < q.rows(); j++) {
            for (int k = q.rowStart(j); k < q.rowEnd(j); k++) {
                if (q.column(k) >= j) {
                    line(columns.get(j), columns.get(q.column(k)), Decimals.format(q.value(k)));
                }
            }
        }
    }

    private void line(String... words) throws IOException {
        out.write(pendingHeading);
        pendingHeading = "";
        for (String word : words) {
            out.write(' ');
            out.write(word);
        }
        out.write('\n');
    }

    static String repair(String name) {
        String plain = WritableNames.without("", name);
        return MISLEADING.matcher(plain).matches() ? "_" + plain : plain;
    }
}

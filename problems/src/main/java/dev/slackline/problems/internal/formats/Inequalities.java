package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.support.internal.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The rows and bounds of a program as people read them. */
public final class Inequalities {
    private static final int MOST_TERMS = 8;

    private Inequalities() {}

    /** Returns a line for each row, and then for each variable that has a bound. */
    public static List<String> of(Program program) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < program.rows(); i++) {
            String name = Names.printable(program.rowNames().get(i));
            lines.add("row " + name + ": " + bounded(sum(program, i), program.rowLower(i), program.rowUpper(i)));
        }
        for (int j = 0; j < program.columns(); j++) {
            if (Double.isFinite(program.lower(j)) || Double.isFinite(program.upper(j))) {
                String name = Names.printable(program.columnNames().get(j));
                lines.add("bound " + bounded(name, program.lower(j), program.upper(j)));
            }
        }
        return lines;
    }

    private static String bounded(String sum, double lower, double upper) {
        if (Double.isInfinite(upper)) {
            return sum + " >= " + Decimals.format(lower);
        }
        return (Double.isInfinite(lower) ? "" : Decimals.format(lower) + " <= ") + sum + " <= "
                + Decimals.format(upper);
    }

    private static String sum(Program program, int row) {
        CsrMatrix a = program.matrix();
        StringJoiner words = new StringJoiner(" ").setEmptyValue("0");
        for (int k = a.rowStart(row); k < Math.min(a.rowEnd(row), a.rowStart(row) + MOST_TERMS); k++) {
            if (a.value(k) < 0 || k > a.rowStart(row)) {
                words.add(a.value(k) < 0 ? "-" : "+");
            }
            if (Math.abs(a.value(k)) != 1) {
                words.add(Decimals.format(Math.abs(a.value(k))));
            }
            words.add(Names.printable(program.columnNames().get(a.column(k))));
        }
        if (a.rowLength(row) > MOST_TERMS) {
            words.add("+ ... (" + a.rowLength(row) + " terms)");
        }
        return words.toString();
    }
}

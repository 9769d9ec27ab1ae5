package dev.slackline.problems;

import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.support.internal.text.Decimals;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** A sum of terms as people read it. A long one is cut short. */
final class Sum {
    private static final int MOST_TERMS = 12;

    private final StringJoiner words = new StringJoiner(" ").setEmptyValue("0");
    private int count;

    static String bounded(String sum, double lower, double upper) {
        if (lower == upper) {
            return sum + " = " + Decimals.format(lower);
        }
        if (Double.isInfinite(upper)) {
            return Double.isInfinite(lower) ? sum + " free" : sum + " >= " + Decimals.format(lower);
        }
        return (Double.isInfinite(lower) ? "" : Decimals.format(lower) + " <= ") + sum + " <= "
                + Decimals.format(upper);
    }

    /** Adds a multiple of something, or with an empty name a constant. */
    Sum add(double coefficient, String name) {
        if (coefficient == 0 || ++count > MOST_TERMS) {
            return this;
        }
        if (coefficient < 0 || count > 1) {
            words.add(coefficient < 0 ? "-" : "+");
        }
        if (Math.abs(coefficient) != 1 || name.isEmpty()) {
            words.add(Decimals.format(Math.abs(coefficient)));
        }
        if (!name.isEmpty()) {
            words.add(Names.printable(name));
        }
        return this;
    }

    Sum addRow(CsrMatrix matrix, int row, IntFunction<String> names) {
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            add(matrix.value(k), names.apply(matrix.column(k)));
        }
        return this;
    }

    @Override
    public String toString() {
        return count > MOST_TERMS ? words + " + ... (" + count + " terms)" : words.toString();
    }
}

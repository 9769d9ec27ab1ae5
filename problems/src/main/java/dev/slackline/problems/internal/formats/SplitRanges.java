package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Few readers of LP files know a row with two sides. So it is written as two rows, with a comment before the second
 * by which our own reader joins them again.
 */
final class SplitRanges {
    static final String COMMENT = "\\ The other side of the row above:";

    private SplitRanges() {}

    /** Joins each marked row to the one before it, unless an edit has made them differ. */
    static Program join(Program program, BitSet marked) {
        if (marked.isEmpty()) {
            return program;
        }
        CsrMatrix a = program.matrix();
        double[] upper = Vectors.of(a.rows(), program::rowUpper);
        IntList rows = new IntList();
        for (int i = 0; i < a.rows(); i++) {
            if (marked.get(i) && i > 0 && !marked.get(i - 1) && areTwoSides(program, i - 1, i)) {
                upper[i - 1] = upper[i];
            } else {
                rows.add(i);
            }
        }
        int[] kept = rows.toArray();
        return program.toBuilder()
                .subjectTo(
                        RowSubsets.selecting(a, kept),
                        Vectors.of(kept.length, k -> program.rowLower(kept[k])),
                        Vectors.of(kept.length, k -> upper[kept[k]]))
                .names(
                        program.name(),
                        IntStream.of(kept).mapToObj(program.rowNames()::get).toList(),
                        program.columnNames())
                .build();
    }

    private static boolean areTwoSides(Program program, int first, int second) {
        CsrMatrix a = program.matrix();
        if (Double.isFinite(program.rowUpper(first))
                || Double.isFinite(program.rowLower(second))
                || a.rowLength(first) != a.rowLength(second)) {
            return false;
        }
        return IntStream.range(a.rowStart(first), a.rowEnd(first))
                .allMatch(k -> a.get(second, a.column(k)) == a.value(k));
    }
}

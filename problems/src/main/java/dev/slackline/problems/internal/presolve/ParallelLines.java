package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Finds, by hashing, the rows or the columns whose live entries are multiples of each other. */
final class ParallelLines {
    private static final double SAME_RATIO = 1e-14;

    private final CsrMatrix lines;
    private final boolean[] entryAlive;
    private final int[] counts;

    interface Merger {
        /** Hears that a line is {@code ratio} times an earlier one. Returns the one to compare later lines with. */
        int merge(int line, int keeper, double ratio);
    }

    /** Takes the lines as the rows of a matrix, which of its columns are alive, and each line's live entries. */
    ParallelLines(CsrMatrix lines, boolean[] entryAlive, int[] counts) {
        this.lines = lines;
        this.entryAlive = entryAlive;
        this.counts = counts;
    }

    void mergeAll(IntPredicate eligible, Merger merger) {
        long[] keys = new long[counts.length];
        int count = 0;
        for (int line = 0; line < counts.length; line++) {
            if (counts[line] > 1 && eligible.test(line)) {
                keys[count++] = ((long) hash(line) << Integer.SIZE) | line;
            }
        }
        Arrays.sort(keys, 0, count);
        int keeper = count == 0 ? 0 : (int) keys[0];
        for (int k = 1; k < count; k++) {
            int line = (int) keys[k];
            boolean sameHash = keys[k] >> Integer.SIZE == keys[k - 1] >> Integer.SIZE;
            double ratio = sameHash ? ratio(line, keeper) : Double.NaN;
            keeper = Double.isNaN(ratio) ? line : merger.merge(line, keeper, ratio);
        }
    }

    /** Hashes the places, and the entries relative to the first in single precision, so that rounding rarely tells. */
    private int hash(int line) {
        double first = lines.value(live(lines.rowStart(line)));
        int hash = 0;
        for (int k = lines.rowStart(line); k < lines.rowEnd(line); k++) {
            if (entryAlive[lines.column(k)]) {
                hash = 1_000_003 * (hash + lines.column(k)) + Float.floatToRawIntBits((float) (lines.value(k) / first));
            }
        }
        return hash;
    }

    /** Returns the r with line = r keeper, or NaN if there is none. */
    private double ratio(int line, int keeper) {
        if (counts[line] != counts[keeper]) {
            return Double.NaN;
        }
        int k = lines.rowStart(line);
        int l = lines.rowStart(keeper);
        double ratio = lines.value(live(k)) / lines.value(live(l));
        for (int left = counts[line]; left > 0; left--, k++, l++) {
            k = live(k);
            l = live(l);
            double misfit = Math.abs(lines.value(k) - ratio * lines.value(l));
            if (lines.column(k) != lines.column(l) || !(misfit <= SAME_RATIO * Math.abs(lines.value(k)))) {
                return Double.NaN;
            }
        }
        return ratio;
    }

    private int live(int entry) {
        int k = entry;
        while (!entryAlive[lines.column(k)]) {
            k++;
        }
        return k;
    }
}

package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.IntPredicate;

/** Finds, by hashing, the rows or the columns whose live entries are multiples of each other. */
final class ParallelLines {
    private static final double SAME_RATIO = 1e-14;

    /** The multiplier of Fibonacci hashing. */
    private static final int GOLDEN_RATIO = 0x9E3779B9;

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

    void mergeAll(Workers workers, IntPredicate eligible, Merger merger) {
        int[] hashes = new int[counts.length];
        boolean[] hashed = new boolean[counts.length];
        workers.forEach(counts.length, Workers.grain(counts.length, lines.nonzeros()), (from, to) -> {
            for (int line = from; line < to; line++) {
                hashed[line] = counts[line] > 1 && eligible.test(line);
                hashes[line] = hashed[line] ? hash(line) : 0;
            }
        });
        int[] keepers = Vectors.filledInts(IntList.arrayLength(4L * Integer.highestOneBit(counts.length + 1)), -1);
        for (int line = 0; line < counts.length; line++) {
            if (hashed[line]) {
                int slot = slotFor(hashes[line], keepers, hashes);
                double ratio = keepers[slot] < 0 ? Double.NaN : ratio(line, keepers[slot]);
                keepers[slot] = Double.isNaN(ratio) ? line : merger.merge(line, keepers[slot], ratio);
            }
        }
    }

    /** Returns where the line with this hash is kept, or would be. The table's length is a power of two. */
    private static int slotFor(int hash, int[] keepers, int[] hashes) {
        int slot = (hash * GOLDEN_RATIO) >>> (Integer.numberOfLeadingZeros(keepers.length) + 1);
        while (keepers[slot] >= 0 && hashes[keepers[slot]] != hash) {
            slot = (slot + 1) & (keepers.length - 1);
        }
        return slot;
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

package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/** A vector held dense, with a bit for each element that may be nonzero, so that work follows the nonzeros. */
public final class SparseVector {
    private final double[] values;
    private final long[] occupied;

    public SparseVector(int length) {
        values = new double[length];
        occupied = new long[length / Long.SIZE + 1];
    }

    public double get(int index) {
        return values[index];
    }

    public void set(int index, double value) {
        values[index] = value;
        occupied[index >>> 6] |= 1L << index;
    }

    /** Returns an element, and clears it. */
    double take(int index) {
        double value = values[index];
        values[index] = 0;
        occupied[index >>> 6] &= ~(1L << index);
        return value;
    }

    /** Adds a multiple of a stretch of an array to the elements from {@code first} on. */
    void addRun(double factor, double[] source, int offset, int first, int length) {
        Loops.FASTEST.addScaled(factor, source, offset, values, first, length);
        for (int index = first; index < first + length; index = (index | 63) + 1) {
            int bits = Math.min(Long.SIZE, first + length - index);
            occupied[index >>> 6] |= (-1L >>> (Long.SIZE - bits)) << index;
        }
    }

    /** Adds a multiple of a column, and returns how many entries that took. */
    public int add(double factor, SparseColumns columns, int column) {
        int end = columns.end(column);
        for (int k = columns.start(column); k < end; k++) {
            int index = columns.index(k);
            set(index, values[index] + factor * columns.value(k));
        }
        return end - columns.start(column);
    }

    /** Returns the first occupied index from {@code from} up, or -1. */
    public int next(int from) {
        int word = from >>> 6;
        long bits = occupied[word] & (-1L << from);
        while (bits == 0) {
            if (++word == occupied.length) {
                return -1;
            }
            bits = occupied[word];
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    /** Returns the last occupied index before {@code limit}, or -1. */
    public int previous(int limit) {
        int word = limit >>> 6;
        long bits = occupied[word] & ((1L << limit) - 1);
        while (bits == 0) {
            if (--word < 0) {
                return -1;
            }
            bits = occupied[word];
        }
        return word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
    }

    public void clear() {
        for (int index = next(0); index >= 0; index = next(index + 1)) {
            values[index] = 0;
        }
        Arrays.fill(occupied, 0);
    }
}

package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.Loops;

/** A vector held dense, with a bit for each element that may be nonzero, so that work follows the nonzeros. */
final class SparseVector {
    private final double[] values;
    private final long[] occupied;

    SparseVector(int length) {
        values = new double[length];
        occupied = new long[length / Long.SIZE + 1];
    }

    double get(int index) {
        return values[index];
    }

    void set(int index, double value) {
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

    /** Returns the first occupied index from {@code from} up, or -1. */
    int next(int from) {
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
    int previous(int limit) {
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
}

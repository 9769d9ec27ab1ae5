package dev.slackline.preconditioners.internal.basis;

import java.util.Arrays;

/** Items sorted by falling score, to about six digits. */
final class Ranking {
    private final long[] keys;
    private int size;

    Ranking(int capacity) {
        keys = new long[capacity];
    }

    void clear() {
        size = 0;
    }

    /** Adds an item with a score that is not negative. */
    void add(int item, double score) {
        keys[size++] = (Double.doubleToRawLongBits(score) & (-1L << Integer.SIZE)) | item;
    }

    void sort() {
        Arrays.sort(keys, 0, size);
    }

    int size() {
        return size;
    }

    int item(int rank) {
        return (int) keys[size - 1 - rank];
    }

    double score(int rank) {
        return Double.longBitsToDouble(keys[size - 1 - rank] & (-1L << Integer.SIZE));
    }
}

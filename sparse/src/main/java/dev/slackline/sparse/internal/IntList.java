package dev.slackline.sparse.internal;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private int[] items = new int[8];
    private int size;

    /** Returns the next capacity of a full array. */
    public static int grown(int capacity) {
        return arrayLength(Math.max(capacity + 1L, Math.min(LONGEST_ARRAY, capacity * 3L / 2 + 8)));
    }

    /** Returns the length if a Java array can have it. */
    public static int arrayLength(long length) {
        if (length > LONGEST_ARRAY) {
            throw new OutOfMemoryError("an array of " + length + " elements is beyond Java's limit");
        }
        return (int) length;
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, grown(size));
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public int removeLast() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public void sort(int from, int to) {
        Arrays.sort(items, from, to);
    }

    public void copyTo(int[] target, int start) {
        System.arraycopy(items, 0, target, start, size);
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}

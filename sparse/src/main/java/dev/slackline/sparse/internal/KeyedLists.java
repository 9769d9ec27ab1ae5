package dev.slackline.sparse.internal;

import java.util.Arrays;

/** Items 0, 1, 2, ... filed under small whole keys, with insertion and removal in constant time. */
public final class KeyedLists {
    public static final int NONE = -1;

    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private final int[] keys;
    private int lowestKey;

    public KeyedLists(int items, int largestKey) {
        first = Vectors.filledInts(largestKey + 1, NONE);
        next = new int[items];
        previous = new int[items];
        keys = Vectors.filledInts(items, NONE);
    }

    public void clear() {
        Arrays.fill(first, NONE);
        Arrays.fill(keys, NONE);
    }

    /** Files an item at the front of a key's list, taking it from where it was. */
    public void put(int item, int key) {
        remove(item);
        keys[item] = key;
        previous[item] = NONE;
        next[item] = first[key];
        if (first[key] != NONE) {
            previous[first[key]] = item;
        }
        first[key] = item;
        lowestKey = Math.min(lowestKey, key);
    }

    public void remove(int item) {
        if (keys[item] == NONE) {
            return;
        }
        if (previous[item] == NONE) {
            first[keys[item]] = next[item];
        } else {
            next[previous[item]] = next[item];
        }
        if (next[item] != NONE) {
            previous[next[item]] = previous[item];
        }
        keys[item] = NONE;
    }

    public boolean contains(int item) {
        return keys[item] != NONE;
    }

    public int first(int key) {
        return first[key];
    }

    public int next(int item) {
        return next[item];
    }

    /** Returns an item of the lowest key. There must be one. */
    public int lowest() {
        while (first[lowestKey] == NONE) {
            lowestKey++;
        }
        return first[lowestKey];
    }
}

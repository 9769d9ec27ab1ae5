package dev.slackline.sparse.internal;

import java.util.Arrays;

/** The numbers 0, 1, 2, ... grouped by a key of each: a stable counting sort. */
public final class Buckets {
    private final int[] starts;
    private final int[] items;

    private Buckets(int[] starts, int[] items) {
        this.starts = starts;
        this.items = items;
    }

    /** Puts item i in bucket {@code keys[i]}, or nowhere if that is negative. */
    public static Buckets of(int[] keys, int bucketCount) {
        int[] starts = new int[bucketCount + 1];
        for (int key : keys) {
            if (key >= 0) {
                starts[key + 1]++;
            }
        }
        for (int bucket = 0; bucket < bucketCount; bucket++) {
            starts[bucket + 1] += starts[bucket];
        }
        int[] next = Arrays.copyOf(starts, bucketCount);
        int[] items = new int[starts[bucketCount]];
        for (int item = 0; item < keys.length; item++) {
            if (keys[item] >= 0) {
                items[next[keys[item]]++] = item;
            }
        }
        return new Buckets(starts, items);
    }

    public int start(int bucket) {
        return starts[bucket];
    }

    public int end(int bucket) {
        return starts[bucket + 1];
    }

    public int item(int position) {
        return items[position];
    }
}

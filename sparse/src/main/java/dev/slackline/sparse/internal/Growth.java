package dev.slackline.sparse.internal;

import java.util.Arrays;

/** Workspaces that only grow, with room to spare, so that a steady state allocates nothing. Their contents are kept. */
public final class Growth {
    private Growth() {}

    public static double[] atLeast(double[] array, long length) {
        return length <= array.length ? array : Arrays.copyOf(array, roomFor(length));
    }

    public static int[] atLeast(int[] array, long length) {
        return length <= array.length ? array : Arrays.copyOf(array, roomFor(length));
    }

    public static long[] atLeast(long[] array, long length) {
        return length <= array.length ? array : Arrays.copyOf(array, roomFor(length));
    }

    private static int roomFor(long length) {
        return IntList.grown(IntList.arrayLength(length));
    }
}

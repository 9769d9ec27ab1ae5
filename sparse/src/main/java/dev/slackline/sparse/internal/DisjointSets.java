package dev.slackline.sparse.internal;

import java.util.Arrays;

/** Union-find with path halving. A set is known by its first element. */
public final class DisjointSets {
    private int[] parents;

    public DisjointSets(int size) {
        parents = Vectors.identity(size);
    }

    /** Makes each of so many elements a set of its own. */
    public void reset(int size) {
        parents = Growth.atLeast(parents, size);
        Arrays.setAll(parents, element -> element);
    }

    public void join(int one, int other) {
        int a = first(one);
        int b = first(other);
        parents[Math.max(a, b)] = Math.min(a, b);
    }

    public int first(int element) {
        int at = element;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}

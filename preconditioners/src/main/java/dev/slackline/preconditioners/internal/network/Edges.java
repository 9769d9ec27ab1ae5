package dev.slackline.preconditioners.internal.network;

/** The weighted edges of an undirected graph, in flat arrays. */
final class Edges {
    final int[] tails;
    final int[] heads;
    final double[] weights;
    int size;

    Edges(int capacity) {
        tails = new int[capacity];
        heads = new int[capacity];
        weights = new double[capacity];
    }

    /** Adds an edge, unless its weight is not positive. */
    void add(int tail, int head, double weight) {
        if (weight > 0) {
            tails[size] = tail;
            heads[size] = head;
            weights[size++] = weight;
        }
    }
}

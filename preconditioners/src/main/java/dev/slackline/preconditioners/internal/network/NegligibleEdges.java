package dev.slackline.preconditioners.internal.network;

import dev.slackline.sparse.internal.DisjointSets;
import java.util.Arrays;

/**
 * Drops the edges whose ends are already joined by a path of far heavier ones. Near the optimum that is nearly all but
 * a spanning forest. The test is Kruskal's algorithm on weight classes, with the unions running a few classes ahead.
 */
final class NegligibleEdges {
    /** How many binary orders of magnitude heavier the path must be. Paths are long, so a small ratio will not do. */
    private static final int MARGIN = 8;

    /** One for each exponent of a double. */
    private static final int CLASSES = 2048;

    private final int vertices;
    private final DisjointSets joined;
    private final int[] byClass;
    private final int[] classEnds = new int[CLASSES + 1];

    NegligibleEdges(int vertices, int capacity) {
        this.vertices = vertices;
        joined = new DisjointSets(vertices);
        byClass = new int[capacity];
    }

    void dropFrom(Edges edges) {
        sortByClass(edges);
        joined.reset(vertices);
        int next = 0;
        for (int weightClass = MARGIN; weightClass < CLASSES; weightClass++) {
            for (; next < classEnds[weightClass - MARGIN]; next++) {
                if (edges.weights[byClass[next]] > 0) {
                    joined.join(edges.tails[byClass[next]], edges.heads[byClass[next]]);
                }
            }
            for (int k = classEnds[weightClass - 1]; k < classEnds[weightClass]; k++) {
                int edge = byClass[k];
                if (joined.first(edges.tails[edge]) == joined.first(edges.heads[edge])) {
                    edges.weights[edge] = 0;
                }
            }
        }
        int count = edges.size;
        edges.size = 0;
        for (int edge = 0; edge < count; edge++) {
            edges.add(edges.tails[edge], edges.heads[edge], edges.weights[edge]);
        }
    }

    /** Class 0 is the heaviest. */
    private static int classOf(double weight) {
        return Double.MAX_EXPONENT + 1 - Math.getExponent(weight);
    }

    private void sortByClass(Edges edges) {
        Arrays.fill(classEnds, 0);
        for (int edge = 0; edge < edges.size; edge++) {
            classEnds[classOf(edges.weights[edge]) + 1]++;
        }
        for (int weightClass = 0; weightClass < CLASSES; weightClass++) {
            classEnds[weightClass + 1] += classEnds[weightClass];
        }
        for (int edge = 0; edge < edges.size; edge++) {
            byClass[classEnds[classOf(edges.weights[edge])]++] = edge;
        }
    }
}

package dev.slackline.direct.internal.ordering;

import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;

/** Finds the vertices that have the same neighbours, each counted among its own, as the unknowns of one node do. */
final class Twins {
    private Twins() {}

    /** Returns for each vertex an earlier twin of the same stage that has none itself, or else the vertex. */
    static int[] firstOf(SparsePattern graph, int[] stage) {
        int n = graph.rows();
        int[] hashes = new int[n];
        int[] first = Vectors.identity(n);
        for (int v = 0; v < n; v++) {
            hashes[v] = hash(graph, v);
        }
        int[] markedBy = Vectors.filledInts(n, -1);
        for (int v = 0; v < n; v++) {
            for (int k = graph.start(v); k < graph.end(v) && first[v] == v; k++) {
                int other = graph.index(k);
                boolean isAlike = hashes[other] == hashes[v] && stage[other] == stage[v];
                if (isAlike && other > v && first[other] == other && areTwins(graph, v, other, markedBy)) {
                    first[other] = v;
                }
            }
        }
        return first;
    }

    /** A sum of squares does not depend on the order, and unlike a plain sum it tells the stencils of a grid apart. */
    private static int hash(SparsePattern graph, int vertex) {
        int sum = vertex * vertex;
        for (int k = graph.start(vertex); k < graph.end(vertex); k++) {
            sum += graph.index(k) * graph.index(k);
        }
        return sum;
    }

    private static boolean areTwins(SparsePattern graph, int vertex, int neighbour, int[] markedBy) {
        if (markedBy[vertex] != vertex) {
            markedBy[vertex] = vertex;
            for (int k = graph.start(vertex); k < graph.end(vertex); k++) {
                markedBy[graph.index(k)] = vertex;
            }
        }
        boolean isWithin = graph.length(neighbour) == graph.length(vertex);
        for (int k = graph.start(neighbour); isWithin && k < graph.end(neighbour); k++) {
            isWithin = markedBy[graph.index(k)] == vertex;
        }
        return isWithin;
    }
}

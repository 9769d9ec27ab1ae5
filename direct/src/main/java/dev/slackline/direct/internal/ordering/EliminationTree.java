package dev.slackline.direct.internal.ordering;

import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;

/** The elimination tree of an ordered graph, and from it the size of the factor, in nearly linear time. */
public final class EliminationTree {
    public static final int ROOT = -1;

    private final int[] order;
    private final int[] parent;
    private final int[] heights;
    private final double flops;
    private final long entries;

    /** Takes the vertices in the given order, rearranged into a postorder, which leaves the fill as it is. */
    public EliminationTree(SparsePattern graph, int[] givenOrder) {
        int[] givenParent = parents(graph, givenOrder);
        int[] rank = postorderRanks(givenParent);
        order = new int[rank.length];
        parent = new int[rank.length];
        for (int j = 0; j < rank.length; j++) {
            order[rank[j]] = givenOrder[j];
            parent[rank[j]] = givenParent[j] == ROOT ? ROOT : rank[givenParent[j]];
        }
        heights = countColumns(graph);
        double squares = 0;
        long sum = 0;
        for (int height : heights) {
            squares += (double) height * height;
            sum += height;
        }
        flops = squares;
        entries = sum;
    }

    public int size() {
        return order.length;
    }

    /** Returns the vertex that is eliminated as the given column. */
    public int vertex(int column) {
        return order[column];
    }

    public int parent(int column) {
        return parent[column];
    }

    /** Returns the number of entries in a column of the factor, the diagonal included. */
    public int height(int column) {
        return heights[column];
    }

    /** Returns the floating-point operations of one factorization. */
    public double flops() {
        return flops;
    }

    /** Returns the number of entries of the factor. */
    public long entries() {
        return entries;
    }

    private static int[] parents(SparsePattern graph, int[] order) {
        int[] position = Vectors.inverse(order);
        int[] parent = Vectors.filledInts(order.length, ROOT);
        int[] shortcut = Vectors.filledInts(order.length, ROOT);
        for (int j = 0; j < order.length; j++) {
            for (int k = graph.start(order[j]); k < graph.end(order[j]); k++) {
                int node = position[graph.index(k)];
                while (node != ROOT && node < j) {
                    int above = shortcut[node];
                    shortcut[node] = j;
                    if (above == ROOT) {
                        parent[node] = j;
                    }
                    node = above;
                }
            }
        }
        return parent;
    }

    /** Parents follow their children, so a backward sweep can hand each subtree its range of ranks. */
    private static int[] postorderRanks(int[] parent) {
        int n = parent.length;
        int[] subtree = Vectors.filledInts(n, 1);
        for (int j = 0; j < n; j++) {
            if (parent[j] != ROOT) {
                subtree[parent[j]] += subtree[j];
            }
        }
        int[] rank = new int[n];
        int[] highestFree = new int[n + 1];
        highestFree[n] = n - 1;
        for (int j = n - 1; j >= 0; j--) {
            int owner = parent[j] == ROOT ? n : parent[j];
            rank[j] = highestFree[owner];
            highestFree[owner] -= subtree[j];
            highestFree[j] = rank[j] - 1;
        }
        return rank;
    }

    /**
     * After Gilbert, Ng and Peyton. Row i of the factor is a subtree with root i. Put +1 on each of its nodes that is
     * an entry of the matrix, -1 where two successive ones meet, and -1 above the root: then the sum over any column's
     * descendants is 1 if the row has that column, and 0 if not.
     */
    private int[] countColumns(SparsePattern graph) {
        int n = order.length;
        int[] position = Vectors.inverse(order);
        int[] counts = new int[n];
        int[] latest = Vectors.filledInts(n, ROOT);
        int[] ancestor = Vectors.identity(n);
        for (int j = 0; j < n; j++) {
            counts[j] += latest[j] == ROOT ? 1 : 0;
            for (int k = graph.start(order[j]); k < graph.end(order[j]); k++) {
                int row = position[graph.index(k)];
                if (row > j) {
                    counts[j]++;
                    if (latest[row] != ROOT) {
                        counts[unfinishedAncestor(ancestor, latest[row])]--;
                    }
                    latest[row] = j;
                }
            }
            if (parent[j] != ROOT) {
                ancestor[j] = parent[j];
                counts[parent[j]] += counts[j] - 1;
            }
        }
        return counts;
    }

    private static int unfinishedAncestor(int[] ancestor, int from) {
        int node = from;
        while (ancestor[node] != node) {
            ancestor[node] = ancestor[ancestor[node]];
            node = ancestor[node];
        }
        return node;
    }
}

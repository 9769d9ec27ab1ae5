package dev.slackline.direct.internal.ordering;

import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A graph whose vertices and edges stand for several of a finer one. */
final class WeightedGraph {
    private static final int UNMATCHED = -1;

    /** No coarse vertex may hold more than this share of the weight, or the graph could not be balanced. */
    private static final double HEAVIEST_SHARE = 0.02;

    final SparsePattern edges;
    final int[] vertexWeights;
    final int totalWeight;
    private final int[] edgeWeights;

    private WeightedGraph(SparsePattern edges, int[] vertexWeights, int[] edgeWeights, int totalWeight) {
        this.edges = edges;
        this.vertexWeights = vertexWeights;
        this.edgeWeights = edgeWeights;
        this.totalWeight = totalWeight;
    }

    static WeightedGraph unit(SparsePattern edges) {
        int n = edges.rows();
        return new WeightedGraph(edges, Vectors.filledInts(n, 1), Vectors.filledInts(edges.entries(), 1), n);
    }

    int size() {
        return vertexWeights.length;
    }

    /** Contracts a matching of heavy edges, and writes each vertex's image into {@code coarseOf}. */
    WeightedGraph coarsen(int[] coarseOf, SplittableRandom random) {
        int[] mate = match(random);
        int coarseSize = 0;
        for (int v = 0; v < size(); v++) {
            coarseOf[v] = mate[v] < v ? coarseOf[mate[v]] : coarseSize++;
        }
        int[] starts = new int[coarseSize + 1];
        int[] neighbours = new int[edges.entries()];
        int[] coarseEdgeWeights = new int[edges.entries()];
        int[] coarseWeights = new int[coarseSize];
        int[] slot = Vectors.filledInts(coarseSize, -1);
        int end = 0;
        for (int v = 0; v < size(); v++) {
            if (mate[v] < v) {
                continue;
            }
            int coarse = coarseOf[v];
            for (int member = v; member >= 0; member = member == mate[v] ? -1 : mate[v]) {
                coarseWeights[coarse] += vertexWeights[member];
                for (int k = edges.start(member); k < edges.end(member); k++) {
                    int neighbour = coarseOf[edges.index(k)];
                    if (neighbour == coarse) {
                        continue;
                    }
                    if (slot[neighbour] < starts[coarse]) {
                        slot[neighbour] = end;
                        neighbours[end++] = neighbour;
                    }
                    coarseEdgeWeights[slot[neighbour]] += edgeWeights[k];
                }
            }
            starts[coarse + 1] = end;
        }
        return new WeightedGraph(new SparsePattern(starts, neighbours), coarseWeights, coarseEdgeWeights, totalWeight);
    }

    private int[] match(SplittableRandom random) {
        int[] mate = Vectors.filledInts(size(), UNMATCHED);
        int[] waitingAt = Vectors.filledInts(size() + 1, UNMATCHED);
        int heaviest = (int) Math.max(2, HEAVIEST_SHARE * totalWeight);
        for (int v : visitingOrder(random)) {
            if (mate[v] != UNMATCHED) {
                continue;
            }
            int partner = heaviestFreeNeighbour(v, mate, heaviest - vertexWeights[v]);
            if (partner == v) {
                // The leaves of a star have no free neighbour, so they pair with each other.
                int hub = edges.length(v) == 0 ? size() : edges.index(edges.start(v));
                int waiting = waitingAt[hub];
                boolean pairs = waiting != UNMATCHED && vertexWeights[waiting] + vertexWeights[v] <= heaviest;
                partner = pairs ? waiting : v;
                waitingAt[hub] = pairs ? UNMATCHED : v;
            }
            mate[v] = partner;
            mate[partner] = v;
        }
        return mate;
    }

    private int heaviestFreeNeighbour(int vertex, int[] mate, int weightLimit) {
        int best = vertex;
        int bestWeight = 0;
        for (int k = edges.start(vertex); k < edges.end(vertex); k++) {
            int neighbour = edges.index(k);
            if (edgeWeights[k] > bestWeight
                    && mate[neighbour] == UNMATCHED
                    && vertexWeights[neighbour] <= weightLimit) {
                best = neighbour;
                bestWeight = edgeWeights[k];
            }
        }
        return best;
    }

    /** Low degrees come first, since they have the fewest chances; ties fall at random. */
    private int[] visitingOrder(SplittableRandom random) {
        int[] shuffled = new int[size()];
        for (int v = 0; v < size(); v++) {
            int other = random.nextInt(v + 1);
            shuffled[v] = shuffled[other];
            shuffled[other] = v;
        }
        int typicalDegree = edges.entries() / size() + 1;
        int[] keys = new int[size()];
        Arrays.setAll(keys, i -> Math.min(typicalDegree, edges.length(shuffled[i])));
        Buckets byDegree = Buckets.of(keys, typicalDegree + 1);
        Arrays.setAll(keys, i -> shuffled[byDegree.item(i)]);
        return keys;
    }
}

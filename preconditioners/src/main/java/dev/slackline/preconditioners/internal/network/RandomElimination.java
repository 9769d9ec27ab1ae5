package dev.slackline.preconditioners.internal.network;

import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.KeyedLists;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Eliminates the vertices of a grounded graph, lowest degree first. Exact elimination would join a vertex's neighbours
 * in a clique; here each neighbour is joined to one heavier neighbour, drawn so that the clique is the expectation (the
 * sampling of Gao, Kyng and Spielman). The edge count never grows, so new edges reuse the storage of old ones.
 *
 * <p>Edge e has the halves 2e and 2e + 1, one in the linked list of each end.
 */
final class RandomElimination {
    private static final int NONE = -1;
    private static final int LARGEST_KEY = 1023;

    /**
     * A pivot is at least this share of the vertex's first diagonal entry. Nothing here is subtracted, so a pivot far
     * below the rounding level is still exact; it stands for a heavy cluster on light arcs, as degeneracy makes them.
     */
    private static final double SMALLEST_PIVOT = 1e-24;

    final int[] order;
    final double[] reciprocalPivots;

    /** For each step, the shares of the later steps: the negated column of the unit triangular factor. */
    final SparseColumns factor = new SparseColumns();

    private final Workers workers;
    private final int[] firstHalf;

    /** For half h, the vertex that it points to at 2h and the next half at 2h + 1: an edge fits one cache line. */
    private final int[] halves;

    private final int[] degrees;
    private final double[] diagonal;
    private final KeyedLists byDegree;
    private final int[] slots;
    private final int[] neighbourHalves;
    private final long[] sortKeys;
    private final double[] runningWeights;
    private double[] weights = {};

    RandomElimination(int vertices, int capacity, Workers workers) {
        this.workers = workers;
        order = new int[vertices];
        reciprocalPivots = new double[vertices];
        firstHalf = new int[vertices];
        halves = new int[IntList.arrayLength(4L * capacity)];
        degrees = new int[vertices];
        diagonal = new double[vertices];
        byDegree = new KeyedLists(vertices, LARGEST_KEY);
        slots = new int[vertices];
        neighbourHalves = new int[vertices];
        sortKeys = new long[vertices];
        runningWeights = new double[vertices];
    }

    /** Consumes the edge weights and the weights to the ground. */
    void run(Edges edges, double[] ground) {
        load(edges, ground);
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < order.length; step++) {
            if (step % 4096 == 0) {
                workers.checkStop();
            }
            int vertex = byDegree.lowest();
            byDegree.remove(vertex);
            order[step] = vertex;
            int count = gatherNeighbours(vertex);
            double total = sortByWeight(count);
            // The last vertex of a component with no ground has the pivot 0, and any other serves.
            double exact = total + ground[vertex];
            double pivot = exact > 0 ? Math.max(exact, SMALLEST_PIVOT * diagonal[vertex]) : diagonal[vertex];
            reciprocalPivots[step] = Jacobi.reciprocal(pivot);
            for (int k = 0; k < count; k++) {
                int half = (int) sortKeys[k];
                int neighbour = target(half);
                double share = weights[half >> 1] * reciprocalPivots[step];
                factor.add(neighbour, share);
                ground[neighbour] += share * ground[vertex];
                rewire(k, count, share, random);
                byDegree.put(neighbour, Math.min(LARGEST_KEY, degrees[neighbour]));
            }
            factor.endColumn();
        }
        for (int step = 0; step < order.length; step++) {
            slots[order[step]] = step;
        }
        factor.renumber(slots);
    }

    private void load(Edges edges, double[] ground) {
        weights = edges.weights;
        factor.clear();
        byDegree.clear();
        Arrays.fill(firstHalf, NONE);
        Arrays.fill(degrees, 0);
        Arrays.fill(slots, NONE);
        Vectors.copy(ground, diagonal);
        for (int edge = 0; edge < edges.size; edge++) {
            link(2 * edge, edges.tails[edge], edges.heads[edge]);
            link(2 * edge + 1, edges.heads[edge], edges.tails[edge]);
            diagonal[edges.tails[edge]] += weights[edge];
            diagonal[edges.heads[edge]] += weights[edge];
        }
        for (int vertex = order.length - 1; vertex >= 0; vertex--) {
            byDegree.put(vertex, Math.min(LARGEST_KEY, degrees[vertex]));
        }
    }

    private int target(int half) {
        return halves[2 * half];
    }

    private void link(int half, int from, int to) {
        halves[2 * half] = to;
        halves[2 * half + 1] = firstHalf[from];
        firstHalf[from] = half;
        degrees[from]++;
    }

    /** A dead edge stays in its lists and points nowhere. */
    private void kill(int half) {
        degrees[target(half)]--;
        halves[2 * (half ^ 1)] = NONE;
    }

    /** Lists one half for each neighbour, into which parallel edges are summed. */
    private int gatherNeighbours(int vertex) {
        int count = 0;
        for (int half = firstHalf[vertex]; half != NONE; half = halves[2 * half + 1]) {
            int neighbour = target(half);
            if (neighbour == NONE) {
                continue;
            }
            if (slots[neighbour] == NONE) {
                slots[neighbour] = half;
                neighbourHalves[count++] = half;
            } else {
                weights[slots[neighbour] >> 1] += weights[half >> 1];
                kill(half);
            }
        }
        return count;
    }

    /** Sorts the halves into {@link #sortKeys}, lightest first, and returns their total weight. */
    private double sortByWeight(int count) {
        for (int k = 0; k < count; k++) {
            int half = neighbourHalves[k];
            slots[target(half)] = NONE;
            // The high half of a positive double orders it well enough.
            sortKeys[k] = (Double.doubleToRawLongBits(weights[half >> 1]) & (-1L << Integer.SIZE)) | half;
        }
        if (count > 1) {
            Arrays.sort(sortKeys, 0, count);
        }
        double total = 0;
        for (int k = 0; k < count; k++) {
            total += weights[(int) sortKeys[k] >> 1];
            runningWeights[k] = total;
        }
        return total;
    }

    /** Turns the edge to neighbour k into an edge from that neighbour to a heavier one. */
    private void rewire(int k, int count, double share, SplittableRandom random) {
        int half = (int) sortKeys[k];
        if (k == count - 1) {
            kill(half);
            return;
        }
        double heavier = runningWeights[count - 1] - runningWeights[k];
        double draw = runningWeights[k] + random.nextDouble() * heavier;
        int chosen = count - 1;
        while (chosen > k + 1 && runningWeights[chosen - 1] > draw) {
            chosen--;
        }
        int partner = target((int) sortKeys[chosen]);
        weights[half >> 1] = share * heavier;
        halves[2 * (half ^ 1)] = partner;
        link(half, partner, target(half));
    }
}

package dev.slackline.direct.internal.nodal;

import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;

/**
 * Minimum degree on a graph whose fill is stored. That is as much work as the factorization has blocks, so it suits
 * blocks of some size, and it leaves the factor's pattern behind.
 */
public final class EliminationGraph {
    private static final int NONE = -1;

    int size;

    /** The vertices in the order of elimination, and the place of each in it. */
    int[] order = {};

    int[] positions = {};

    /** A vertex's neighbours are a stretch of the pool. Once it is eliminated, they are its column of the factor. */
    int[] pool = {};

    int[] starts = {};
    int[] degrees = {};

    private int[] capacities = {};
    private int[] marks = {};
    private int used;
    private int stamp;

    // The vertices of each degree, in doubly linked lists.
    private int[] heads = {};
    private int[] next = {};
    private int[] previous = {};

    private double products;
    private double entries;

    /** Starts a graph with no edges. */
    public void clear(int vertices) {
        size = vertices;
        used = 0;
        stamp = 0;
        order = Growth.atLeast(order, size);
        positions = Growth.atLeast(positions, size);
        starts = Growth.atLeast(starts, size);
        degrees = Growth.atLeast(degrees, size);
        capacities = Growth.atLeast(capacities, size);
        marks = Growth.atLeast(marks, size);
        heads = Growth.atLeast(heads, size);
        next = Growth.atLeast(next, size);
        previous = Growth.atLeast(previous, size);
        Arrays.fill(starts, 0, size, 0);
        Arrays.fill(degrees, 0, size, 0);
        Arrays.fill(capacities, 0, size, 0);
        Arrays.fill(marks, 0, size, 0);
        Arrays.fill(heads, 0, size, NONE);
    }

    /** Adds an edge between two vertices that differ. It may be there already. */
    public void connect(int one, int other) {
        reserve(one, 1);
        pool[starts[one] + degrees[one]++] = other;
        reserve(other, 1);
        pool[starts[other] + degrees[other]++] = one;
    }

    /** Eliminates all vertices, or returns false once a factorization would take more than so many block products. */
    public boolean eliminate(double productLimit) {
        products = 0;
        entries = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            markNeighbours(vertex, NONE);
            link(vertex);
        }
        int least = 0;
        for (int position = 0; position < size; position++) {
            while (heads[least] == NONE) {
                least++;
            }
            int pivot = heads[least];
            // Degrees hardly fall before the last clique, so what is left costs about this much at least.
            if (products + (double) least * least * Math.max(least / 6.0, (size - position - least) / 4.0)
                    > productLimit) {
                return false;
            }
            unlink(pivot);
            order[position] = pivot;
            positions[pivot] = position;
            products += (least + 1.0) * (least + 1) / 2;
            entries += least + 1;
            joinNeighbours(pivot);
            least = Math.max(0, least - 1);
        }
        return true;
    }

    /** Returns the block products of a symmetric factorization. */
    public double products() {
        return products;
    }

    /** Returns the blocks of one triangle. */
    public double entries() {
        return entries;
    }

    private void joinNeighbours(int pivot) {
        for (int k = 0; k < degrees[pivot]; k++) {
            int vertex = pool[starts[pivot] + k];
            unlink(vertex);
            markNeighbours(vertex, pivot);
            reserve(vertex, degrees[pivot]);
            int end = starts[vertex] + degrees[vertex];
            for (int j = starts[pivot]; j < starts[pivot] + degrees[pivot]; j++) {
                pool[end] = pool[j];
                end += marks[pool[j]] == stamp ? 0 : 1;
            }
            degrees[vertex] = end - starts[vertex];
            link(vertex);
        }
    }

    /** Marks a vertex and its neighbours, and drops repeated ones and another from its list. */
    private void markNeighbours(int vertex, int dropped) {
        marks[vertex] = ++stamp;
        int end = starts[vertex];
        for (int k = starts[vertex]; k < starts[vertex] + degrees[vertex]; k++) {
            int neighbour = pool[k];
            if (neighbour != dropped && marks[neighbour] != stamp) {
                marks[neighbour] = stamp;
                pool[end++] = neighbour;
            }
        }
        degrees[vertex] = end - starts[vertex];
    }

    private void reserve(int vertex, int more) {
        if (degrees[vertex] + more > capacities[vertex]) {
            capacities[vertex] = 2 * (degrees[vertex] + more) + 4;
            pool = Growth.atLeast(pool, (long) used + capacities[vertex]);
            System.arraycopy(pool, starts[vertex], pool, used, degrees[vertex]);
            starts[vertex] = used;
            used += capacities[vertex];
        }
    }

    private void link(int vertex) {
        int head = heads[degrees[vertex]];
        next[vertex] = head;
        previous[vertex] = NONE;
        if (head != NONE) {
            previous[head] = vertex;
        }
        heads[degrees[vertex]] = vertex;
    }

    private void unlink(int vertex) {
        if (previous[vertex] == NONE) {
            heads[degrees[vertex]] = next[vertex];
        } else {
            next[previous[vertex]] = next[vertex];
        }
        if (next[vertex] != NONE) {
            previous[next[vertex]] = previous[vertex];
        }
    }
}

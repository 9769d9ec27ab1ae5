package dev.slackline.testsets.internal;

import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.IntList;
import java.util.SplittableRandom;

/** A strongly connected directed graph. */
public final class Digraph {
    final int nodes;
    private final IntList tails = new IntList();
    private final IntList heads = new IntList();

    private Digraph(int nodes) {
        this.nodes = nodes;
    }

    /** Each node has an arc to the next in a ring, and its other arcs go anywhere. */
    public static Digraph random(int nodes, int arcsPerNode, SplittableRandom random) {
        Digraph graph = new Digraph(nodes);
        for (int node = 0; node < nodes; node++) {
            graph.connect(node, (node + 1) % nodes);
            for (int arc = 1; arc < arcsPerNode; arc++) {
                graph.connect(node, (node + random.nextInt(1, nodes)) % nodes);
            }
        }
        return graph;
    }

    /** Neighbouring points are joined both ways. */
    public static Digraph lattice(Grid grid) {
        Digraph graph = new Digraph(grid.points());
        for (int point = 0; point < graph.nodes; point++) {
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                if (grid.position(point, axis) > 0) {
                    graph.connect(point, point - grid.stride(axis));
                    graph.connect(point - grid.stride(axis), point);
                }
            }
        }
        return graph;
    }

    int arcs() {
        return tails.size();
    }

    /** Adds the node-arc incidence matrix as a block with the given corner. */
    void addIncidence(TripletBuilder matrix, int firstRow, int firstColumn) {
        for (int arc = 0; arc < arcs(); arc++) {
            matrix.add(firstRow + tails.get(arc), firstColumn + arc, 1);
            matrix.add(firstRow + heads.get(arc), firstColumn + arc, -1);
        }
    }

    private void connect(int tail, int head) {
        tails.add(tail);
        heads.add(head);
    }
}

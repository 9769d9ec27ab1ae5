package dev.slackline.direct.internal.ordering;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A small vertex separator by the multilevel scheme of Karypis and Kumar: coarsen, split the coarsest graph, and
 * improve the split on the way back by Fiduccia-Mattheyses moves.
 */
final class Separator {
    static final byte LEFT = 0;
    static final byte RIGHT = 1;
    static final byte BETWEEN = 2;

    // Coarsen until a few trial cuts are cheap. An uneven cut is allowed, since it often has a smaller separator.
    private static final int COARSEST = 100;
    private static final double LEAST_SHRINKAGE = 0.9;
    private static final int SEEDS = 6;
    private static final double LARGEST_SIDE = 0.62;
    private static final int PASSES = 12;

    /** How many moves that make things worse are tried in the hope of a better separator behind them. */
    private static final int UPHILL_MOVES = 300;

    private final WeightedGraph graph;
    private final byte[] side;
    private final int[] sideWeights = new int[3];
    private final GainHeap gains;

    /** The vertices that have changed sides in this pass, in order. */
    private final IntList moved = new IntList();

    private Separator(WeightedGraph graph, byte[] side) {
        this.graph = graph;
        this.side = side;
        gains = new GainHeap(graph.size());
        for (int v = 0; v < side.length; v++) {
            sideWeights[side[v]] += graph.vertexWeights[v];
        }
    }

    /** Returns each vertex's side. No edge joins the left to the right. */
    static byte[] of(WeightedGraph graph, SplittableRandom random, Workers workers) {
        workers.checkStop();
        if (graph.size() > COARSEST) {
            int[] coarseOf = new int[graph.size()];
            WeightedGraph coarse = graph.coarsen(coarseOf, random);
            if (coarse.size() < LEAST_SHRINKAGE * graph.size()) {
                byte[] coarseSide = of(coarse, random, workers);
                byte[] side = new byte[graph.size()];
                for (int v = 0; v < side.length; v++) {
                    side[v] = coarseSide[coarseOf[v]];
                }
                return new Separator(graph, side).improved().side;
            }
        }
        Separator best = grown(graph, random).improved();
        for (int seed = 1; seed < SEEDS; seed++) {
            Separator rival = grown(graph, random).improved();
            best = rival.cost() < best.cost() ? rival : best;
        }
        return best.side;
    }

    /** Grows the left side breadth first from a random vertex. Its frontier is the separator. */
    private static Separator grown(WeightedGraph graph, SplittableRandom random) {
        byte[] side = new byte[graph.size()];
        Arrays.fill(side, RIGHT);
        Separator split = new Separator(graph, side);
        IntList frontier = new IntList();
        int seed = random.nextInt(graph.size());
        for (int head = 0; split.sideWeights[LEFT] < split.sideWeights[RIGHT]; head++) {
            if (head == frontier.size()) {
                while (side[seed] != RIGHT) {
                    seed = (seed + 1) % side.length;
                }
                frontier.add(seed);
            }
            int vertex = frontier.get(head);
            split.place(vertex, LEFT);
            for (int k = graph.edges.start(vertex); k < graph.edges.end(vertex); k++) {
                if (side[graph.edges.index(k)] == RIGHT) {
                    split.place(graph.edges.index(k), BETWEEN);
                    frontier.add(graph.edges.index(k));
                }
            }
        }
        return split;
    }

    private Separator improved() {
        byte target = sideWeights[LEFT] < sideWeights[RIGHT] ? LEFT : RIGHT;
        int fruitless = 0;
        for (int pass = 0; pass < PASSES && fruitless < 2; pass++) {
            fruitless = pushTowards(target) ? 0 : fruitless + 1;
            target = opposite(target);
        }
        return this;
    }

    /** The separator's weight, raised a little for imbalance. */
    private double cost() {
        double imbalance = (double) (sideWeights[LEFT] - sideWeights[RIGHT]) / graph.totalWeight;
        return (sideWeights[BETWEEN] + 1) * (1 + imbalance * imbalance);
    }

    /** Moves separator vertices to one side, best first, and keeps the best state on the way. */
    private boolean pushTowards(byte target) {
        gains.clear();
        moved.clear();
        for (int v = 0; v < side.length; v++) {
            if (side[v] == BETWEEN) {
                gains.insert(v, gain(v, opposite(target)));
            }
        }
        int patience = Math.min(UPHILL_MOVES, 3 * gains.size());
        double bestCost = cost();
        int bestLength = 0;
        for (int uphill = 0; uphill < patience && gains.size() > 0; uphill++) {
            int vertex = gains.removeBest();
            if (sideWeights[target] + graph.vertexWeights[vertex] > LARGEST_SIDE * graph.totalWeight) {
                break;
            }
            move(vertex, target);
            if (cost() < bestCost) {
                bestCost = cost();
                bestLength = moved.size();
                uphill = 0;
            }
        }
        while (moved.size() > bestLength) {
            int vertex = moved.removeLast();
            place(vertex, side[vertex] == target ? BETWEEN : opposite(target));
        }
        return bestLength > 0;
    }

    /** A vertex that leaves the separator pulls in its neighbours from the far side. */
    private void move(int vertex, byte target) {
        SparsePattern edges = graph.edges;
        byte far = opposite(target);
        place(vertex, target);
        moved.add(vertex);
        for (int k = edges.start(vertex); k < edges.end(vertex); k++) {
            int pulled = edges.index(k);
            if (side[pulled] != far) {
                continue;
            }
            place(pulled, BETWEEN);
            moved.add(pulled);
            for (int l = edges.start(pulled); l < edges.end(pulled); l++) {
                if (side[edges.index(l)] == BETWEEN) {
                    gains.raise(edges.index(l), graph.vertexWeights[pulled]);
                }
            }
            gains.insert(pulled, gain(pulled, far));
        }
    }

    private int gain(int vertex, byte far) {
        int gain = graph.vertexWeights[vertex];
        for (int k = graph.edges.start(vertex); k < graph.edges.end(vertex); k++) {
            int neighbour = graph.edges.index(k);
            gain -= side[neighbour] == far ? graph.vertexWeights[neighbour] : 0;
        }
        return gain;
    }

    private void place(int vertex, byte newSide) {
        sideWeights[side[vertex]] -= graph.vertexWeights[vertex];
        sideWeights[newSide] += graph.vertexWeights[vertex];
        side[vertex] = newSide;
    }

    private static byte opposite(byte side) {
        return side == LEFT ? RIGHT : LEFT;
    }
}

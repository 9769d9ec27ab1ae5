package dev.slackline.direct.internal.ordering;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Nested dissection (George): split the graph by a small set of vertices, eliminate those last, and recur. It only
 * sorts the vertices into stages, and leaves the order within each to {@link MinimumDegree}.
 */
final class NestedDissection {
    /** Minimum degree does as well on a piece this small. */
    private static final int SMALLEST_PIECE = 200;

    /** Nearly all the flops are in the top separators, while every level costs the same to find. */
    private static final int LEVELS = 8;

    /** A factorization seldom costs less than this many times that of its first separator alone. */
    private static final double WHOLE_TO_FIRST = 6;

    private NestedDissection() {}

    /**
     * Returns each vertex's stage: 0 in the undivided pieces, and highest in the first separator. Returns null if that
     * separator is too large for a factorization with fewer flops than a rival's.
     */
    static int @Nullable [] stages(SparsePattern graph, double rivalFlops, Workers workers) {
        int[] stage = new int[graph.rows()];
        int denseDegree = MinimumDegree.denseDegree(graph);
        int[] sparseVertices = IntStream.range(0, graph.rows())
                .filter(v -> graph.length(v) <= denseDegree)
                .toArray();
        List<Piece> pieces = List.of(new Piece(graph, Vectors.identity(graph.rows())).restrictedTo(sparseVertices));
        for (int level = LEVELS; level > 0 && !pieces.isEmpty(); level--) {
            pieces = splitAll(pieces, stage, level, workers);
            if (level == LEVELS && leastFlops(stage) > rivalFlops) {
                return null;
            }
        }
        return stage;
    }

    private static double leastFlops(int[] stage) {
        long separator = Arrays.stream(stage).filter(own -> own > 0).count();
        return WHOLE_TO_FIRST * Math.pow((double) separator, 3) / 3;
    }

    private static List<Piece> splitAll(List<Piece> pieces, int[] stage, int level, Workers workers) {
        List<List<Piece>> halves = new ArrayList<>(Collections.nCopies(pieces.size(), List.of()));
        workers.runTasks(pieces.size(), p -> halves.set(p, pieces.get(p).split(stage, level, workers)));
        return halves.stream().flatMap(List::stream).toList();
    }

    /** A subgraph, with each of its vertices' number in the whole graph. */
    private static final class Piece {
        private final SparsePattern graph;
        private final int[] labels;

        Piece(SparsePattern graph, int[] labels) {
            this.graph = graph;
            this.labels = labels;
        }

        List<Piece> split(int[] stage, int level, Workers workers) {
            if (labels.length < SMALLEST_PIECE) {
                return List.of();
            }
            byte[] side = Separator.of(WeightedGraph.unit(graph), new SplittableRandom(labels.length), workers);
            int[] left = verticesOn(side, Separator.LEFT);
            int[] right = verticesOn(side, Separator.RIGHT);
            if (left.length == 0 || right.length == 0) {
                return List.of();
            }
            for (int vertex : verticesOn(side, Separator.BETWEEN)) {
                stage[labels[vertex]] = level;
            }
            return List.of(restrictedTo(left), restrictedTo(right));
        }

        Piece restrictedTo(int[] vertices) {
            int[] local = Vectors.filledInts(labels.length, -1);
            int[] keptLabels = new int[vertices.length];
            int ends = 0;
            for (int v = 0; v < vertices.length; v++) {
                local[vertices[v]] = v;
                keptLabels[v] = labels[vertices[v]];
                ends += graph.length(vertices[v]);
            }
            int[] starts = new int[vertices.length + 1];
            int[] neighbours = new int[ends];
            int size = 0;
            for (int v = 0; v < vertices.length; v++) {
                for (int k = graph.start(vertices[v]); k < graph.end(vertices[v]); k++) {
                    if (local[graph.index(k)] >= 0) {
                        neighbours[size++] = local[graph.index(k)];
                    }
                }
                starts[v + 1] = size;
            }
            return new Piece(new SparsePattern(starts, neighbours), keptLabels);
        }

        private static int[] verticesOn(byte[] side, byte wanted) {
            return IntStream.range(0, side.length)
                    .filter(v -> side[v] == wanted)
                    .toArray();
        }
    }
}

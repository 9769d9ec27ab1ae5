package dev.slackline.direct.internal.nodal;

import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;

/**
 * The lower triangle of a factor, by columns of nodes. A node is three unknowns, and a vertex of the graph is one node
 * or several. Each column has its rows in increasing order, so its diagonal first.
 */
final class NodalPattern {
    int size;
    int[] starts = {};
    int[] rows = {};

    /** The column of each node. */
    int[] positions = {};

    private int[] ends = {};

    /** For each vertex by its position, the earlier ones that it meets. */
    private int[] earlierStarts = {};

    private int[] earlier = {};

    void layOut(EliminationGraph graph, int width) {
        size = width * graph.size;
        starts = Growth.atLeast(starts, size + 1L);
        positions = Growth.atLeast(positions, size);
        ends = Growth.atLeast(ends, size);
        for (int column = 0; column < size; column++) {
            int vertex = graph.order[column / width];
            positions[width * vertex + column % width] = column;
            ends[column] = starts[column];
            starts[column + 1] =
                    IntList.arrayLength((long) starts[column] + width * (graph.degrees[vertex] + 1L) - column % width);
        }
        rows = Growth.atLeast(rows, starts[size]);
        listEarlier(graph);
        for (int row = 0; row < size; row++) {
            for (int k = earlierStarts[row / width]; k < earlierStarts[row / width + 1]; k++) {
                for (int column = width * earlier[k]; column < width * (earlier[k] + 1); column++) {
                    rows[ends[column]++] = row;
                }
            }
            for (int column = row - row % width; column <= row; column++) {
                rows[ends[column]++] = row;
            }
        }
    }

    /** Returns the number of the block in a row and column. */
    int find(int row, int column) {
        return Arrays.binarySearch(rows, starts[column], starts[column + 1], row);
    }

    private void listEarlier(EliminationGraph graph) {
        earlierStarts = Growth.atLeast(earlierStarts, graph.size + 2L);
        earlier = Growth.atLeast(earlier, (long) graph.entries());
        Arrays.fill(earlierStarts, 0, graph.size + 2, 0);
        for (int vertex = 0; vertex < graph.size; vertex++) {
            for (int k = graph.starts[vertex]; k < graph.starts[vertex] + graph.degrees[vertex]; k++) {
                earlierStarts[graph.positions[graph.pool[k]] + 2]++;
            }
        }
        for (int position = 2; position < graph.size + 2; position++) {
            earlierStarts[position] += earlierStarts[position - 1];
        }
        for (int vertex = 0; vertex < graph.size; vertex++) {
            for (int k = graph.starts[vertex]; k < graph.starts[vertex] + graph.degrees[vertex]; k++) {
                earlier[earlierStarts[graph.positions[graph.pool[k]] + 1]++] = graph.positions[vertex];
            }
        }
    }
}

package dev.slackline.problems.internal.ampl;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** Functions of a model's variables. Each is a node of the graph plus a row of a matrix, as a .nl file gives it. */
final class Rows {
    final ExpressionGraph graph;
    final int[] nodes;
    final CsrMatrix linear;

    Rows(ExpressionGraph graph, int[] nodes, CsrMatrix linear) {
        this.graph = graph;
        this.nodes = nodes;
        this.linear = linear;
    }

    int count() {
        return nodes.length;
    }

    Rows minus(IntToDoubleFunction constants) {
        int[] shifted = new int[count()];
        Arrays.setAll(shifted, i -> graph.plusMultiple(nodes[i], -1, graph.constant(constants.applyAsDouble(i))));
        return new Rows(graph, shifted, linear);
    }

    /** Returns a matrix times these rows, without the linear terms in some variables. */
    Rows combined(CsrMatrix weights, BitSet dropped) {
        int[] sums = Vectors.filledInts(weights.rows(), graph.zero);
        for (int i = 0; i < sums.length; i++) {
            for (int k = weights.rowStart(i); k < weights.rowEnd(i); k++) {
                sums[i] = graph.plusMultiple(sums[i], weights.value(k), nodes[weights.column(k)]);
            }
        }
        double[] kept = Vectors.of(linear.columns(), j -> dropped.get(j) ? 0 : 1);
        return new Rows(
                graph,
                sums,
                RowSubsets.withoutZeros(weights.times(linear).scaled(Vectors.filled(sums.length, 1), kept)));
    }
}

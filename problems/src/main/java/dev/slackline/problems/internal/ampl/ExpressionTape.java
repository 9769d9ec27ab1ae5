package dev.slackline.problems.internal.ampl;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.stream.IntStream;

/**
 * Rows compiled for their values and their exact Jacobian. One pass forward gives each node with its partial derivatives, and one
 * pass back over the nodes of a row gives its gradient. Neither allocates. For one thread at a time.
 */
final class ExpressionTape {
    /** The Jacobian's pattern, with the values of the linear terms. */
    final CsrMatrix pattern;

    private final Rows rows;
    private final Operation[] operations;
    private final int[] firsts;
    private final int[] seconds;

    /** The inner nodes of each row, and those of all rows, in order. */
    private final IntList nodesOfRows = new IntList();

    private final int[] rowStarts;
    private final int[] inOrder;
    private final double[] values;
    private final double[] byFirst;
    private final double[] bySecond;
    private final double[] adjoints;

    ExpressionTape(Rows rows) {
        this.rows = rows;
        ExpressionGraph graph = rows.graph;
        int size = graph.size();
        operations = IntStream.range(0, size).mapToObj(graph::operation).toArray(Operation[]::new);
        firsts = IntStream.range(0, size).map(graph::first).toArray();
        seconds = IntStream.range(0, size).map(graph::second).toArray();
        values = Vectors.of(size, graph::valueOf);
        byFirst = new double[size];
        bySecond = new double[size];
        adjoints = new double[size];
        rowStarts = new int[rows.count() + 1];
        int[] lastRow = Vectors.filledInts(size, -1);
        RowBuilder places = new RowBuilder(graph.variables, rows.linear.nonzeros());
        for (int i = 0; i < rows.count(); i++) {
            RowSubsets.append(rows.linear, i, places);
            collectNodes(i, lastRow, places);
            places.endRow();
        }
        pattern = places.build();
        inOrder = IntStream.range(0, size)
                .filter(node -> lastRow[node] >= 0 && !graph.isLeaf(node))
                .toArray();
    }

    void evaluate(double[] x, double[] result) {
        forward(x);
        for (int i = 0; i < result.length; i++) {
            result[i] = values[rows.nodes[i]] + rows.linear.rowDot(i, x);
        }
    }

    /** Writes a value for each entry of the pattern. */
    void differentiate(double[] x, double[] entries) {
        forward(x);
        for (int node : inOrder) {
            byFirst[node] = operations[node].byFirst(values[firsts[node]], values[seconds[node]], values[node]);
            bySecond[node] = operations[node].bySecond(values[firsts[node]], values[seconds[node]], values[node]);
        }
        for (int i = 0; i < rows.count(); i++) {
            backward(i);
            for (int k = pattern.rowStart(i); k < pattern.rowEnd(i); k++) {
                entries[k] = pattern.value(k) + adjoints[pattern.column(k)];
                adjoints[pattern.column(k)] = 0;
            }
        }
    }

    /** Returns the Jacobian, with a stand-in for each derivative that is not finite. */
    CsrMatrix jacobian(double[] x, double standIn) {
        double[] entries = new double[pattern.nonzeros()];
        differentiate(x, entries);
        return pattern.withValues(Vectors.of(entries.length, k -> Double.isFinite(entries[k]) ? entries[k] : standIn));
    }

    private void forward(double[] x) {
        Vectors.copy(x, values);
        for (int node : inOrder) {
            values[node] = operations[node].value(values[firsts[node]], values[seconds[node]]);
        }
    }

    /** A factor of 0 passes nothing on, so a branch that is not taken may be undefined. */
    private void backward(int row) {
        adjoints[rows.nodes[row]] = 1;
        for (int k = rowStarts[row + 1] - 1; k >= rowStarts[row]; k--) {
            int node = nodesOfRows.get(k);
            double adjoint = adjoints[node];
            adjoints[node] = 0;
            if (adjoint != 0) {
                adjoints[firsts[node]] += byFirst[node] == 0 ? 0 : adjoint * byFirst[node];
                adjoints[seconds[node]] += bySecond[node] == 0 ? 0 : adjoint * bySecond[node];
            }
        }
    }

    private void collectNodes(int row, int[] lastRow, RowBuilder places) {
        visit(rows.nodes[row], row, lastRow, places);
        for (int k = rowStarts[row]; k < nodesOfRows.size(); k++) {
            visit(firsts[nodesOfRows.get(k)], row, lastRow, places);
            visit(seconds[nodesOfRows.get(k)], row, lastRow, places);
        }
        rowStarts[row + 1] = nodesOfRows.size();
        nodesOfRows.sort(rowStarts[row], rowStarts[row + 1]);
    }

    private void visit(int node, int row, int[] lastRow, RowBuilder places) {
        if (lastRow[node] == row) {
            return;
        }
        lastRow[node] = row;
        if (operations[node] == Operation.VARIABLE) {
            places.add(node, 0);
        } else if (operations[node] != Operation.CONSTANT) {
            nodesOfRows.add(node);
        }
    }
}

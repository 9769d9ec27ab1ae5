package dev.slackline.study.internal.papers;

import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The textbook form that the papers' experiments start from: minimise c'x subject to Ax = b and x &ge; 0. */
final class StandardLp {
    final CsrMatrix a;
    final double[] b;
    final double[] c;

    private final List<List<Entry>> columns = new ArrayList<>();
    private final DoubleList costs = new DoubleList();
    private final double[] sides;
    private int rows;

    private record Entry(int row, double value) {}

    /** A row's activity is one more variable, between the row's bounds. The objective changes by a constant. */
    StandardLp(Program program) {
        rows = program.rows();
        sides = new double[2 * rows + program.columns()];
        CsrMatrix transpose = program.matrix().transpose();
        for (int j = 0; j < program.columns(); j++) {
            List<Entry> column = IntStream.range(transpose.rowStart(j), transpose.rowEnd(j))
                    .mapToObj(k -> new Entry(transpose.column(k), transpose.value(k)))
                    .toList();
            addVariable(column, program.sense().sign() * program.cost(j), program.lower(j), program.upper(j));
        }
        for (int i = 0; i < program.rows(); i++) {
            addVariable(List.of(new Entry(i, -1)), 0, program.rowLower(i), program.rowUpper(i));
        }
        b = Arrays.copyOf(sides, rows);
        c = costs.toArray();
        TripletBuilder matrix = CsrMatrix.builder(rows, c.length);
        for (int j = 0; j < c.length; j++) {
            for (Entry entry : columns.get(j)) {
                matrix.add(entry.row, j, entry.value);
            }
        }
        a = matrix.build();
    }

    /** A variable is measured from a finite bound. A free one is split, and a second bound becomes a row. */
    private void addVariable(List<Entry> column, double cost, double lower, double upper) {
        double origin = Double.isFinite(lower) ? lower : Double.isFinite(upper) ? upper : 0;
        column.forEach(entry -> sides[entry.row] -= entry.value * origin);
        if (Double.isInfinite(upper)) {
            addColumn(column, cost);
        }
        if (Double.isInfinite(lower)) {
            addColumn(column.stream().map(e -> new Entry(e.row, -e.value)).toList(), -cost);
        }
        if (lower < upper && Double.isFinite(upper - lower)) {
            Entry bound = new Entry(rows++, 1);
            sides[bound.row] = upper - lower;
            List<Entry> bounded = new ArrayList<>(column);
            bounded.add(bound);
            addColumn(bounded, cost);
            addColumn(List.of(bound), 0);
        }
    }

    private void addColumn(List<Entry> column, double cost) {
        columns.add(column);
        costs.add(cost);
    }
}

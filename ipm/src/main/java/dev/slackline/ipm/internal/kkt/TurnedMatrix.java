package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.cone.Axes;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A with the columns of each cone turned to that cone's {@link Axes}. The pattern is found once, and the values follow.
 *
 * <p>The first rows may each have the slack of a cone, as their only element of one. Those rows are turned too, so their slacks
 * stay as they are. A long cone adds a column for its second axis, and a row that keeps the rest across both axes.
 */
final class TurnedMatrix {
    private final CsrMatrix a;
    private final Axes axes;
    private final int[] coneOf;
    private final int slackRows;
    private final CsrMatrix pattern;
    private final double[] constants;
    private final double[] values;

    // Each run adds a multiple of consecutive elements of the axes to values that are a stride apart.
    private final IntList targets = new IntList();
    private final IntList strides = new IntList();
    private final IntList sources = new IntList();
    private final IntList lengths = new IntList();
    private final DoubleList factors = new DoubleList();

    TurnedMatrix(CsrMatrix a, Axes axes, int slackRows) {
        this.a = a;
        this.axes = axes;
        this.slackRows = slackRows;
        coneOf = new int[axes.length()];
        for (int cone = 0; cone < axes.cones(); cone++) {
            Arrays.fill(coneOf, axes.first(cone), axes.first(cone + 1), cone);
        }
        pattern = findPattern();
        constants = new double[pattern.nonzeros()];
        values = new double[pattern.nonzeros()];
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                place(i, a.column(k), a.value(k));
            }
        }
        for (int j = 0; j < coneOf.length; j++) {
            if (isInLongTail(j)) {
                addRun(entry(a.rows() + axes.extra(coneOf[j]), j), 1, axes.rowStart(coneOf[j], j), 1, Math.sqrt(2));
            }
        }
    }

    /** Returns a matrix with the pattern, whose values mean nothing. */
    CsrMatrix pattern() {
        return pattern;
    }

    CsrMatrix atPresentAxes() {
        Vectors.copy(constants, values);
        for (int run = 0; run < targets.size(); run++) {
            double factor = factors.get(run);
            int stride = strides.get(run);
            int end = sources.get(run) + lengths.get(run);
            for (int source = sources.get(run), target = targets.get(run); source < end; source++, target += stride) {
                values[target] += factor * axes.vectors[source];
            }
        }
        return pattern.withValues(values);
    }

    private CsrMatrix findPattern() {
        RowBuilder rows = new RowBuilder(a.columns() + axes.longCones(), 2 * a.nonzeros());
        for (int i = 0; i < a.rows(); i++) {
            if (i < slackRows) {
                addTurnedRow(i, rows);
            } else {
                addRow(i, rows);
            }
            rows.endRow();
        }
        for (int cone = 0; cone < axes.cones(); cone++) {
            if (axes.isLong(cone)) {
                IntStream.range(axes.first(cone) + 1, axes.first(cone + 1)).forEach(j -> rows.add(j, 1));
                rows.endRow();
            }
        }
        return rows.build();
    }

    private void addTurnedRow(int row, RowBuilder rows) {
        rows.add(row, 1);
        int cone = coneOf[row];
        for (int k = a.rowStart(axes.first(cone)); k < a.rowEnd(axes.first(cone + 1) - 1); k++) {
            if (a.column(k) >= slackRows) {
                rows.add(a.column(k), 1);
            }
        }
    }

    private void addRow(int row, RowBuilder rows) {
        int lastCone = -1;
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            int j = a.column(k);
            if (j < coneOf.length && coneOf[j] != lastCone) {
                lastCone = coneOf[j];
                for (int axis = 0; axis < axes.width(lastCone); axis++) {
                    rows.add(columnOf(lastCone, axis), 1);
                }
            }
            if (j >= coneOf.length || isInLongTail(j)) {
                rows.add(j, 1);
            }
        }
    }

    private void place(int row, int column, double value) {
        if (row < slackRows && column >= slackRows) {
            int cone = coneOf[row];
            int head = axes.first(cone);
            addRun(entry(head, column), pattern.rowLength(head), axes.rowStart(cone, row), axes.size(cone), value);
            return;
        }
        boolean turns = column >= slackRows && column < coneOf.length;
        if (turns) {
            int cone = coneOf[column];
            int first = entry(row, columnOf(cone, 0));
            addRun(
                    first,
                    entry(row, columnOf(cone, 1 % axes.width(cone))) - first,
                    axes.rowStart(cone, column),
                    axes.width(cone),
                    value);
        }
        if (!turns || isInLongTail(column)) {
            constants[entry(row, column)] = value;
        }
    }

    private int columnOf(int cone, int axis) {
        return axes.isLong(cone) && axis == 1 ? a.columns() + axes.extra(cone) : axes.first(cone) + axis;
    }

    private boolean isInLongTail(int column) {
        return axes.isLong(coneOf[column]) && column > axes.first(coneOf[column]);
    }

    private void addRun(int target, int stride, int source, int length, double factor) {
        targets.add(target);
        strides.add(stride);
        sources.add(source);
        lengths.add(length);
        factors.add(factor);
    }

    private int entry(int row, int column) {
        return RowSubsets.entry(pattern, row, column);
    }
}

package dev.slackline.problems;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Entries of a matrix whose size is not known yet, by the serial numbers of their rows and columns. */
final class Terms {
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    private final Map<Position, Integer> firstValid = new HashMap<>();

    private final Map<Position, Double> sums = new HashMap<>();
    private int summed;

    private record Position(int row, int column) {}

    void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }

    void addAll(CsrMatrix matrix) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                add(i, matrix.column(k), matrix.value(k));
            }
        }
    }

    /** Replaces all that was added at a position so far. */
    void set(int row, int column, double value) {
        firstValid.put(new Position(row, column), values.size());
        add(row, column, value);
    }

    /** Returns the sum at a position. The sums are found when the first is asked for, and kept up to date from then on. */
    double get(int row, int column) {
        for (; summed < values.size(); summed++) {
            Position position = new Position(rows.get(summed), columns.get(summed));
            if (firstValid.getOrDefault(position, -1) == summed) {
                sums.remove(position);
            }
            sums.merge(position, values.get(summed), Double::sum);
        }
        return sums.getOrDefault(new Position(row, column), 0.0);
    }

    void clear() {
        sums.clear();
        summed = 0;
        rows.clear();
        columns.clear();
        values.clear();
        firstValid.clear();
    }

    /** Sums repeated entries, and leaves out those that come to 0 and those of removed rows and columns. */
    CsrMatrix toMatrix(int height, IntUnaryOperator rowPlaces, Members<Variable> variables) {
        TripletBuilder builder = CsrMatrix.builder(height, variables.size());
        for (int k = 0; k < values.size(); k++) {
            int row = rowPlaces.applyAsInt(rows.get(k));
            int column = variables.place(columns.get(k));
            if (row != Members.REMOVED && column != Members.REMOVED && !isReplaced(k)) {
                builder.add(row, column, values.get(k));
            }
        }
        return RowSubsets.withoutZeros(builder.build());
    }

    private boolean isReplaced(int entry) {
        return !firstValid.isEmpty()
                && entry < firstValid.getOrDefault(new Position(rows.get(entry), columns.get(entry)), 0);
    }
}

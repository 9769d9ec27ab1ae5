package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sparse matrix to whose rows multiples of other rows can be added. It knows the rows of each column. */
final class EditableRows {

    private final SparseLine[] rows;
    private final CsrMatrix firstColumns;

    /** The rows that each column has entered later. It may since have left them, and its first ones too. */
    private final @Nullable IntList[] laterRows;

    private final int[] columnCounts;
    private final int[] slots;
    private final int[] listedIn;
    private final boolean[] changed;
    private int listing;
    private long work;

    EditableRows(CsrMatrix matrix, CsrMatrix transpose) {
        rows = new SparseLine[matrix.rows()];
        Arrays.setAll(rows, i -> SparseLine.of(matrix, i));
        firstColumns = transpose;
        changed = new boolean[matrix.rows()];
        laterRows = new IntList[matrix.columns()];
        columnCounts = new int[matrix.columns()];
        Arrays.setAll(columnCounts, firstColumns::rowLength);
        slots = Vectors.filledInts(matrix.columns(), -1);
        listedIn = new int[matrix.rows()];
    }

    SparseLine row(int row) {
        return rows[row];
    }

    int columnCount(int column) {
        return columnCounts[column];
    }

    /** Writes a column into a line. That takes a pass over each of its rows that has changed. */
    void readColumn(int column, SparseLine found) {
        found.clear();
        listing++;
        for (int k = firstColumns.rowStart(column); k < firstColumns.rowEnd(column); k++) {
            if (changed[firstColumns.column(k)]) {
                collect(firstColumns.column(k), column, found);
            } else {
                found.add(firstColumns.column(k), firstColumns.value(k));
            }
        }
        IntList later = laterRows[column];
        for (int k = 0; later != null && k < later.size(); k++) {
            collect(later.get(k), column, found);
        }
    }

    /** Returns how many entries of changed rows have been searched or merged. */
    long work() {
        return work;
    }

    /** Empties a row, and returns what it held. */
    SparseLine take(int row) {
        SparseLine taken = rows[row];
        rows[row] = new SparseLine(0);
        changed[row] = true;
        for (int k = 0; k < taken.size(); k++) {
            columnCounts[taken.index(k)]--;
        }
        return taken;
    }

    /** Adds to a row the multiple of a line that cancels its entry in the given column. */
    void add(int row, double factor, SparseLine line, int cancelledColumn) {
        SparseLine target = rows[row];
        changed[row] = true;
        work += target.size();
        for (int k = 0; k < line.size(); k++) {
            slots[line.index(k)] = k;
        }
        for (int k = target.size() - 1; k >= 0; k--) {
            int column = target.index(k);
            if (slots[column] >= 0) {
                double sum = target.value(k) + factor * line.value(slots[column]);
                slots[column] = -1;
                if (column == cancelledColumn || Math.abs(sum) <= Compaction.CANCELLED * Math.abs(target.value(k))) {
                    target.remove(k);
                    columnCounts[column]--;
                } else {
                    target.set(k, sum);
                }
            }
        }
        for (int k = 0; k < line.size(); k++) {
            if (slots[line.index(k)] >= 0) {
                slots[line.index(k)] = -1;
                enter(row, line.index(k), factor * line.value(k));
            }
        }
    }

    private void enter(int row, int column, double value) {
        rows[row].add(column, value);
        columnCounts[column]++;
        IntList later = laterRows[column];
        if (later == null) {
            later = new IntList();
            laterRows[column] = later;
        }
        later.add(row);
    }

    private void collect(int row, int column, SparseLine found) {
        int entry = listedIn[row] == listing ? -1 : rows[row].find(column);
        listedIn[row] = listing;
        work += rows[row].size();
        if (entry >= 0) {
            found.add(row, rows[row].value(entry));
        }
    }
}

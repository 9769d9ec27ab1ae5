package dev.slackline.preconditioners.internal.network;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import java.util.stream.IntStream;

/**
 * Finds a network in a constraint matrix: factors for the rows after which a column with two entries has two opposite
 * ones, and so is an arc. A column with one entry is an arc to the ground.
 */
public final class NetworkStructure {
    /** Equal up to the rounding of a long chain of row factors. */
    private static final double SAME_MAGNITUDE = 1e-9;

    /** Row factors stay within this of 1. Only gains along a chain, which no true network has, would pass it. */
    private static final double LARGEST_FACTOR = 1e50;

    private final CsrMatrix columns;
    private final double[] rowFactors;

    public NetworkStructure(CsrMatrix rows, CsrMatrix columns) {
        this.columns = columns;
        rowFactors = new double[rows.rows()];
        IntList reached = new IntList();
        for (int root = 0; root < rowFactors.length; root++) {
            if (rowFactors[root] == 0) {
                rowFactors[root] = 1;
                reached.add(root);
                while (!reached.isEmpty()) {
                    spreadFrom(reached.removeLast(), rows, reached);
                }
            }
        }
    }

    /** Tells whether every column is an arc. */
    public static boolean isNetwork(CsrMatrix rows, CsrMatrix columns) {
        if (IntStream.range(0, columns.rows()).anyMatch(j -> columns.rowLength(j) > 2)) {
            return false;
        }
        NetworkStructure structure = new NetworkStructure(rows, columns);
        return IntStream.range(0, columns.rows()).allMatch(j -> columns.rowLength(j) < 2 || structure.isArc(j));
    }

    double rowFactor(int row) {
        return rowFactors[row];
    }

    /** Tells whether a column joins two rows. */
    boolean isArc(int column) {
        if (columns.rowLength(column) != 2) {
            return false;
        }
        double tail = scaledEntry(columns.rowStart(column));
        return Math.abs(tail + scaledEntry(columns.rowStart(column) + 1)) < SAME_MAGNITUDE * Math.abs(tail);
    }

    double scaledEntry(int entry) {
        return rowFactors[columns.column(entry)] * columns.value(entry);
    }

    private void spreadFrom(int row, CsrMatrix rows, IntList reached) {
        for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
            int first = columns.rowStart(rows.column(k));
            if (columns.rowLength(rows.column(k)) != 2) {
                continue;
            }
            int far = columns.column(first) == row ? first + 1 : first;
            if (rowFactors[columns.column(far)] == 0) {
                double factor = -rowFactors[row] * rows.value(k) / columns.value(far);
                if (Math.abs(factor) < LARGEST_FACTOR && Math.abs(factor) > 1 / LARGEST_FACTOR) {
                    rowFactors[columns.column(far)] = factor;
                    reached.add(columns.column(far));
                }
            }
        }
    }
}

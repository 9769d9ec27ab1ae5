package dev.slackline.preconditioners.internal;

import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.KeyedLists;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/**
 * The columns of an {@link IncompleteCholesky} factor for one part of the {@link Subdomains}. The rows of a stretch are
 * its own and then the interface's, where it gathers changes that the interface takes over.
 */
final class CholeskyPart {
    /** A pivot below this share of its diagonal entry counts as a breakdown. */
    private static final double SMALLEST_PIVOT = 1e-12;

    // Smaller entries, such as those of variables that rest on a bound, are dropped even where there is room for them.
    // Beyond the usual fill the limit falls, since more fill asks for more accuracy.
    private static final double NEGLIGIBLE = 1e-3;
    private static final double USUAL_FILL = 5;

    private static final int COLUMNS_PER_STOP_CHECK = 1024;

    double work;
    private final Assembly assembly;
    private final Subdomains order;
    private final int first;
    private final int size;
    private final int fill;
    private final double[] scales;
    private final SparseColumns factor = new SparseColumns();
    private final double[] pivots;
    private final double[] solution;
    private final WorkRow column;

    /** Each finished column waits in the list of the row of its next unused entry. */
    private final KeyedLists waiting;

    private final int[] nextEntry;

    /** Entries are compared, and stored, with each row and column multiplied by its scale. */
    CholeskyPart(Assembly assembly, Subdomains order, int part, int fill, double[] scales) {
        this.assembly = assembly;
        this.order = order;
        this.fill = fill;
        this.scales = scales;
        first = order.rows.start(part);
        size = order.size(part);
        int height = part == order.count ? size : size + order.size(order.count);
        pivots = new double[height];
        solution = new double[height];
        column = new WorkRow(height);
        waiting = new KeyedLists(size, height);
        nextEntry = new int[size];
    }

    /** Returns false on a breakdown. The interface is given the stretches, which must be factored already. */
    boolean factor(double shift, CholeskyPart[] stretches, Workers workers) {
        factor.clear();
        waiting.clear();
        Arrays.fill(pivots, 0);
        Arrays.fill(pivots, 0, size, 1 + shift);
        for (CholeskyPart stretch : stretches) {
            Loops.FASTEST.addScaled(1, stretch.pivots, stretch.size, pivots, 0, size);
        }
        double negligible = NEGLIGIBLE * Math.pow(Math.min(1, USUAL_FILL / fill), 4);
        for (int j = 0; j < size; j++) {
            if (j % COLUMNS_PER_STOP_CHECK == 0) {
                workers.checkStop();
            }
            if (!(pivots[j] > SMALLEST_PIVOT)) {
                return false;
            }
            loadColumn(j);
            int allowed = column.size() + fill;
            for (CholeskyPart stretch : stretches) {
                stretch.subtractFrom(column, stretch.size + j, stretch.size);
            }
            subtractFrom(column, j, 0);
            work += 20.0 * column.size();
            column.dropUpTo(negligible * Math.sqrt(pivots[j]));
            column.keepLargest(allowed);
            store(j);
        }
        return true;
    }

    void solveForward(double[] r, CholeskyPart[] stretches) {
        for (int j = 0; j < size; j++) {
            int row = order.rows.item(first + j);
            solution[j] = scales[row] * r[row];
        }
        Arrays.fill(solution, size, solution.length, 0);
        for (CholeskyPart stretch : stretches) {
            Loops.FASTEST.addScaled(1, stretch.solution, stretch.size, solution, 0, size);
        }
        for (int j = 0; j < size; j++) {
            factor.addTo(j, -solution[j], solution);
        }
    }

    /** Writes the part's own rows of z. The interface goes first, and hands its solution to the stretches. */
    void solveBackward(double[] z, CholeskyPart[] stretches) {
        for (int j = size - 1; j >= 0; j--) {
            int row = order.rows.item(first + j);
            solution[j] = solution[j] / pivots[j] - factor.dot(j, solution);
            z[row] = scales[row] * solution[j];
        }
        for (CholeskyPart stretch : stretches) {
            System.arraycopy(solution, 0, stretch.solution, stretch.size, size);
        }
    }

    long nonzeros() {
        return (long) factor.entries() + size;
    }

    private void loadColumn(int j) {
        SparsePattern pattern = assembly.pattern();
        int row = order.rows.item(first + j);
        int interfaceOffset = order.places.length - pivots.length;
        column.clear();
        for (int k = pattern.start(row); k < pattern.end(row); k++) {
            int other = pattern.index(k);
            int place = order.places[other];
            if (place > first + j) {
                int i = place < first + size ? place - first : place - interfaceOffset;
                column.add(i, scales[row] * assembly.values()[k] * scales[other]);
            }
        }
    }

    /** Subtracts the finished columns that have an entry in a row. The target counts its rows from the offset. */
    private void subtractFrom(WorkRow target, int row, int offset) {
        for (int earlier = waiting.first(row); earlier != KeyedLists.NONE; earlier = waiting.first(row)) {
            int entry = nextEntry[earlier];
            int end = factor.end(earlier);
            double multiplier = factor.value(entry) * pivots[earlier];
            for (int k = entry + 1; k < end; k++) {
                target.add(factor.index(k) - offset, -multiplier * factor.value(k));
            }
            work += 10 + 3.0 * (end - entry);
            queue(earlier, entry + 1);
        }
    }

    private void store(int j) {
        for (int k = 0; k < column.size(); k++) {
            int i = column.index(k);
            double entry = column.get(i) / pivots[j];
            factor.add(i, entry);
            pivots[i] -= entry * column.get(i);
        }
        factor.endColumn();
        queue(j, factor.start(j));
    }

    private void queue(int j, int entry) {
        nextEntry[j] = entry;
        if (entry < factor.end(j)) {
            waiting.put(j, factor.index(entry));
        } else {
            waiting.remove(j);
        }
    }
}

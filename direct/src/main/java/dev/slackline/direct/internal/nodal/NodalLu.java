package dev.slackline.direct.internal.nodal;

import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;

/**
 * A left-looking L D U factorization of the identity plus blocks of three by three, with its pivots on the diagonal. L
 * and U' have one pattern, and for a symmetric matrix they are one array.
 */
public final class NodalLu {
    private static final int NONE = -1;

    /** The pivots of the identity plus a semidefinite matrix are at least 1. One below this is taken to be 1. */
    private static final double LEAST_PIVOT = 1e-8;

    private final NodalPattern pattern = new NodalPattern();
    private boolean symmetric;
    private double[] lower = {};
    private double[] upper = {};
    private double[] pivots = {};
    private double[] work = {};

    /** For each row, where its block begins in the current column. */
    private int[] places = {};

    // Each finished column waits in the list of the next column that it updates, with a cursor on that row.
    private int[] waiting = {};
    private int[] nextWaiting = {};
    private int[] cursors = {};

    /** Makes room for the factor of a graph that has been eliminated, with so many nodes for each vertex. */
    public void analyse(EliminationGraph graph, int nodesPerVertex, boolean isSymmetric) {
        pattern.layOut(graph, nodesPerVertex);
        symmetric = isSymmetric;
        long length = 9L * pattern.starts[pattern.size];
        lower = Growth.atLeast(lower, length);
        upper = Growth.atLeast(upper, symmetric ? 0 : length);
        pivots = Growth.atLeast(pivots, 3L * pattern.size);
        work = Growth.atLeast(work, 3L * pattern.size);
        places = Growth.atLeast(places, pattern.size);
        waiting = Growth.atLeast(waiting, pattern.size);
        nextWaiting = Growth.atLeast(nextWaiting, pattern.size);
        cursors = Growth.atLeast(cursors, pattern.size);
    }

    public void setIdentity() {
        int length = 9 * pattern.starts[pattern.size];
        Arrays.fill(lower, 0, length, 0);
        Arrays.fill(upper, 0, symmetric ? 0 : length, 0);
        for (int column = 0; column < pattern.size; column++) {
            int at = 9 * pattern.starts[column];
            lower[at] = 1;
            lower[at + 4] = 1;
            lower[at + 8] = 1;
        }
    }

    /** Adds A'B to the block of two nodes, where A and B have three columns and so many rows. */
    public void add(int rowNode, int columnNode, double[] a, int aAt, double[] b, int bAt, int depth) {
        int row = pattern.positions[rowNode];
        int column = pattern.positions[columnNode];
        if (row >= column) {
            addProduct(a, aAt, b, bAt, depth, lower, 9 * pattern.find(row, column));
        } else if (!symmetric) {
            addProduct(b, bAt, a, aAt, depth, upper, 9 * pattern.find(column, row));
        }
    }

    public void factor() {
        double[] partner = symmetric ? lower : upper;
        Arrays.fill(waiting, 0, pattern.size, NONE);
        for (int column = 0; column < pattern.size; column++) {
            for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
                places[pattern.rows[k]] = 9 * k;
            }
            int source = waiting[column];
            while (source != NONE) {
                int after = nextWaiting[source];
                int cursor = cursors[source];
                subtract(source, cursor, cursor, lower, partner);
                if (!symmetric) {
                    subtract(source, cursor, cursor + 1, upper, lower);
                }
                queue(source, cursor + 1);
                source = after;
            }
            eliminate(column, partner);
            queue(column, pattern.starts[column] + 1);
        }
    }

    /** Overwrites a stretch of x, which has three elements for each node, with the solution for it. */
    public void solve(double[] x, int start) {
        for (int node = 0; node < pattern.size; node++) {
            System.arraycopy(x, start + 3 * node, work, 3 * pattern.positions[node], 3);
        }
        for (int column = 0; column < pattern.size; column++) {
            forward(column);
        }
        for (int column = pattern.size - 1; column >= 0; column--) {
            backward(column, symmetric ? lower : upper);
        }
        for (int node = 0; node < pattern.size; node++) {
            System.arraycopy(work, 3 * pattern.positions[node], x, start + 3 * node, 3);
        }
    }

    private static void addProduct(double[] a, int aAt, double[] b, int bAt, int depth, double[] c, int at) {
        for (int k = 0; k < 3 * depth; k += 3) {
            double b0 = b[bAt + k];
            double b1 = b[bAt + k + 1];
            double b2 = b[bAt + k + 2];
            for (int i = 0; i < 3; i++) {
                double factor = a[aAt + k + i];
                c[at + 3 * i] += factor * b0;
                c[at + 3 * i + 1] += factor * b1;
                c[at + 3 * i + 2] += factor * b2;
            }
        }
    }

    private void queue(int column, int cursor) {
        if (cursor < pattern.starts[column + 1]) {
            cursors[column] = cursor;
            nextWaiting[column] = waiting[pattern.rows[cursor]];
            waiting[pattern.rows[cursor]] = column;
        }
    }

    /** Subtracts a source's blocks, from one on, times D and the transpose of its partner's block at the cursor. */
    private void subtract(int source, int cursor, int from, double[] factor, double[] partner) {
        int at = 9 * cursor;
        double b00 = pivots[3 * source] * partner[at];
        double b10 = pivots[3 * source + 1] * partner[at + 1];
        double b20 = pivots[3 * source + 2] * partner[at + 2];
        double b01 = pivots[3 * source] * partner[at + 3];
        double b11 = pivots[3 * source + 1] * partner[at + 4];
        double b21 = pivots[3 * source + 2] * partner[at + 5];
        double b02 = pivots[3 * source] * partner[at + 6];
        double b12 = pivots[3 * source + 1] * partner[at + 7];
        double b22 = pivots[3 * source + 2] * partner[at + 8];
        int[] rows = pattern.rows;
        for (int k = from, end = pattern.starts[source + 1]; k < end; k++) {
            int place = places[rows[k]];
            for (int i = 0; i < 9; i += 3) {
                double a0 = factor[9 * k + i];
                double a1 = factor[9 * k + i + 1];
                double a2 = factor[9 * k + i + 2];
                factor[place + i] -= a0 * b00 + a1 * b10 + a2 * b20;
                factor[place + i + 1] -= a0 * b01 + a1 * b11 + a2 * b21;
                factor[place + i + 2] -= a0 * b02 + a1 * b12 + a2 * b22;
            }
        }
    }

    private void eliminate(int column, double[] partner) {
        int at = 9 * pattern.starts[column];
        double d0 = safe(lower[at]);
        double u01 = lower[at + 1] / d0;
        double u02 = lower[at + 2] / d0;
        double d1 = safe(lower[at + 4] - lower[at + 3] * u01);
        double u12 = (lower[at + 5] - lower[at + 3] * u02) / d1;
        double a21 = lower[at + 7] - lower[at + 6] * u01;
        pivots[3 * column] = d0;
        pivots[3 * column + 1] = d1;
        pivots[3 * column + 2] = safe(lower[at + 8] - lower[at + 6] * u02 - a21 * u12);
        lower[at + 3] /= d0;
        lower[at + 6] /= d0;
        lower[at + 7] = a21 / d1;
        if (!symmetric) {
            upper[at + 3] = u01;
            upper[at + 6] = u02;
            upper[at + 7] = u12;
            divideBelow(column, upper, lower);
        }
        divideBelow(column, lower, partner);
    }

    private static double safe(double pivot) {
        return Math.abs(pivot) > LEAST_PIVOT ? pivot : 1;
    }

    private void divideBelow(int column, double[] factor, double[] partner) {
        int at = 9 * pattern.starts[column];
        double inverse0 = 1 / pivots[3 * column];
        double inverse1 = 1 / pivots[3 * column + 1];
        double inverse2 = 1 / pivots[3 * column + 2];
        for (int i = at + 9, end = 9 * pattern.starts[column + 1]; i < end; i += 3) {
            double a0 = factor[i];
            double a1 = factor[i + 1] - a0 * partner[at + 3];
            double a2 = factor[i + 2] - a0 * partner[at + 6] - a1 * partner[at + 7];
            factor[i] = a0 * inverse0;
            factor[i + 1] = a1 * inverse1;
            factor[i + 2] = a2 * inverse2;
        }
    }

    private void forward(int column) {
        int at = 9 * pattern.starts[column];
        double x0 = work[3 * column];
        double x1 = work[3 * column + 1] - lower[at + 3] * x0;
        double x2 = work[3 * column + 2] - lower[at + 6] * x0 - lower[at + 7] * x1;
        for (int k = pattern.starts[column] + 1; k < pattern.starts[column + 1]; k++) {
            int row = 3 * pattern.rows[k];
            work[row] -= lower[9 * k] * x0 + lower[9 * k + 1] * x1 + lower[9 * k + 2] * x2;
            work[row + 1] -= lower[9 * k + 3] * x0 + lower[9 * k + 4] * x1 + lower[9 * k + 5] * x2;
            work[row + 2] -= lower[9 * k + 6] * x0 + lower[9 * k + 7] * x1 + lower[9 * k + 8] * x2;
        }
        work[3 * column] = x0 / pivots[3 * column];
        work[3 * column + 1] = x1 / pivots[3 * column + 1];
        work[3 * column + 2] = x2 / pivots[3 * column + 2];
    }

    private void backward(int column, double[] factor) {
        double x0 = work[3 * column];
        double x1 = work[3 * column + 1];
        double x2 = work[3 * column + 2];
        for (int k = pattern.starts[column] + 1; k < pattern.starts[column + 1]; k++) {
            int row = 3 * pattern.rows[k];
            x0 -= factor[9 * k] * work[row] + factor[9 * k + 3] * work[row + 1] + factor[9 * k + 6] * work[row + 2];
            x1 -= factor[9 * k + 1] * work[row] + factor[9 * k + 4] * work[row + 1] + factor[9 * k + 7] * work[row + 2];
            x2 -= factor[9 * k + 2] * work[row] + factor[9 * k + 5] * work[row + 1] + factor[9 * k + 8] * work[row + 2];
        }
        int at = 9 * pattern.starts[column];
        x1 -= factor[at + 7] * x2;
        work[3 * column] = x0 - factor[at + 3] * x1 - factor[at + 6] * x2;
        work[3 * column + 1] = x1;
        work[3 * column + 2] = x2;
    }
}

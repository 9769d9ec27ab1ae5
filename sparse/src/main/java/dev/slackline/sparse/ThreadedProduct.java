package dev.slackline.sparse;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Loops;

/** Products of a CSR matrix, with its rows shared out among threads. */
final class ThreadedProduct implements LinearOperator {
    private final CsrMatrix matrix;
    private final Workers workers;
    private final int grain;
    private final Workers.RangeSum rowProducts = this::multiplyRows;
    private double[] x = {};
    private double[] y = {};
    private boolean wantsDot;

    ThreadedProduct(CsrMatrix matrix, Workers workers) {
        this.matrix = matrix;
        this.workers = workers;
        grain = Workers.grain(matrix.rows(), matrix.nonzeros());
    }

    @Override
    public int rows() {
        return matrix.rows();
    }

    @Override
    public int columns() {
        return matrix.columns();
    }

    @Override
    public void apply(double[] x, double[] y) {
        multiply(x, y, false);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        return multiply(x, y, true);
    }

    @Override
    public void applyTransposed(double[] x, double[] y) {
        matrix.applyTransposed(x, y);
    }

    private double multiply(double[] x, double[] y, boolean wantsDot) {
        Checks.requireProduct(x, columns(), y, rows());
        this.x = x;
        this.y = y;
        this.wantsDot = wantsDot;
        return workers.sum(rows(), grain, rowProducts);
    }

    private double multiplyRows(int from, int to) {
        matrix.multiplyRows(from, to, x, y);
        // The chunk is still in cache, so this is no second pass over memory.
        return wantsDot ? Loops.FASTEST.dot(x, y, from, to) : 0;
    }
}

package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;

/**
 * Threaded operations on whole vectors. Operands wait in fields while the chunks run, so no call allocates. For one
 * calling thread.
 */
public final class VectorKernels {
    private static final Loops LOOPS = Loops.FASTEST;
    private static final int GRAIN = Workers.VECTOR_GRAIN;

    private final Workers workers;
    private double a;
    private double b;
    private double[] x = {};
    private double[] y = {};
    private double[] z = {};

    private final Workers.RangeSum dot = (from, to) -> LOOPS.dot(x, y, from, to);
    private final Workers.RangeSum maxAbs = (from, to) -> LOOPS.maxAbs(x, from, to);
    private final Workers.RangeTask copy = (from, to) -> System.arraycopy(x, from, y, from, to - from);
    private final Workers.RangeTask combine = (from, to) -> LOOPS.combine(a, x, b, y, from, to);
    private final Workers.RangeTask scale = this::scaleRange;
    private final Workers.RangeTask stepAndTurn = this::stepAndTurnRange;
    private final Workers.RangeSum addAndSquare = this::addAndSquareRange;
    private final Workers.RangeSum multiplyAndDot = this::multiplyAndDotRange;

    public VectorKernels(Workers workers) {
        this.workers = workers;
    }

    public double dot(double[] x, double[] y) {
        bind(0, x, 0, y);
        return workers.sum(x.length, GRAIN, dot);
    }

    public double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public double maxAbs(double[] x) {
        this.x = x;
        return workers.max(x.length, GRAIN, maxAbs);
    }

    /** Sets y = x. */
    public void copy(double[] x, double[] y) {
        bind(0, x, 0, y);
        workers.forEach(x.length, GRAIN, copy);
    }

    /** Sets y = ax, whatever y held. */
    public void scale(double a, double[] x, double[] y) {
        bind(a, x, 0, y);
        workers.forEach(x.length, GRAIN, scale);
    }

    /** Sets y = y + ax. */
    public void add(double a, double[] x, double[] y) {
        combine(a, x, 1, y);
    }

    /** Sets y = ax + by. */
    public void combine(double a, double[] x, double b, double[] y) {
        bind(a, x, b, y);
        workers.forEach(x.length, GRAIN, combine);
    }

    /** Sets y = y + ax and returns the 2-norm of the new y. */
    public double addAndNorm(double a, double[] x, double[] y) {
        bind(a, x, 1, y);
        return Math.sqrt(workers.sum(x.length, GRAIN, addAndSquare));
    }

    /** Sets z = diag(x) y and returns y'z. */
    public double multiplyAndDot(double[] x, double[] y, double[] z) {
        bind(0, x, 0, y);
        this.z = z;
        return workers.sum(x.length, GRAIN, multiplyAndDot);
    }

    /** Sets y = y + ax and then x = z + bx, in one pass: a step along a direction, and the next direction. */
    public void stepAndTurn(double a, double[] x, double[] y, double b, double[] z) {
        bind(a, x, b, y);
        this.z = z;
        workers.forEach(x.length, GRAIN, stepAndTurn);
    }

    private void bind(double a, double[] x, double b, double[] y) {
        this.a = a;
        this.x = x;
        this.b = b;
        this.y = y;
    }

    private void scaleRange(int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = a * x[i];
        }
    }

    private void stepAndTurnRange(int from, int to) {
        LOOPS.combine(a, x, 1, y, from, to);
        LOOPS.combine(1, z, b, x, from, to);
    }

    private double addAndSquareRange(int from, int to) {
        LOOPS.combine(a, x, 1, y, from, to);
        return LOOPS.dot(y, y, from, to);
    }

    private double multiplyAndDotRange(int from, int to) {
        for (int i = from; i < to; i++) {
            z[i] = x[i] * y[i];
        }
        return LOOPS.dot(y, z, from, to);
    }
}

package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/** The symmetric indefinite system [-(H + D), A'; A, delta] (dx, dy) = (-f, g), on stacked vectors. */
final class AugmentedSystem implements Formulation, LinearOperator {
    private final NewtonSystem system;
    private final BoundedForm form;
    private final int n;
    private final int m;
    private final double[] residual;
    private final double[] x;
    private final double[] y;
    private final double[] hx;
    private final double[] priced;
    private final double[] activity;

    AugmentedSystem(NewtonSystem system) {
        this.system = system;
        form = system.form;
        n = form.columns;
        m = form.rows;
        residual = new double[n + m];
        x = new double[n];
        y = new double[m];
        hx = new double[n];
        priced = new double[n];
        activity = new double[m];
    }

    @Override
    public int rows() {
        return n + m;
    }

    @Override
    public int columns() {
        return n + m;
    }

    @Override
    public void apply(double[] in, double[] out) {
        System.arraycopy(in, 0, x, 0, n);
        System.arraycopy(in, n, y, 0, m);
        multiply(x, y, out);
    }

    @Override
    public LinearOperator operator() {
        return this;
    }

    @Override
    public double productWork() {
        return system.reduced.productWork();
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public int dualRows() {
        return n;
    }

    @Override
    public void begin(double[] dx, double[] dy) {
        multiply(dx, dy, residual);
        for (int j = 0; j < n; j++) {
            residual[j] = -system.f[j] - residual[j];
        }
        for (int i = 0; i < m; i++) {
            residual[n + i] = system.g[i] - residual[n + i];
        }
    }

    @Override
    public void correct(double[] correction, double[] dx, double[] dy) {
        Loops.FASTEST.addScaled(1, correction, 0, dx, 0, n);
        Loops.FASTEST.addScaled(1, correction, n, dy, 0, m);
        begin(dx, dy);
    }

    @Override
    public double rightHandSideNorm() {
        return Math.hypot(Vectors.norm(system.f), Vectors.norm(system.g));
    }

    private void multiply(double[] dx, double[] dy, double[] out) {
        if (!form.isLinear()) {
            form.hProduct().apply(dx, hx);
        }
        form.transposedProduct().apply(dy, priced);
        form.aProduct().apply(dx, activity);
        for (int j = 0; j < n; j++) {
            out[j] = priced[j] - hx[j] - system.diagonal[j] * dx[j];
        }
        for (int i = 0; i < m; i++) {
            out[n + i] = activity[i] + system.delta() * dy[i];
        }
    }
}

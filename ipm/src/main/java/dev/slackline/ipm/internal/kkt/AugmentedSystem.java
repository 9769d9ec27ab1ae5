package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.Products;

/** The symmetric indefinite system [-(H + D), A'; A, delta] (dx, dy) = (-f, g), on stacked vectors. */
final class AugmentedSystem extends SparseFormulation {
    private final int n;
    private final int m;
    private final double[] x;
    private final double[] y;
    private final double[] hx;
    private final double[] priced;
    private final LinearOperator operator = Products.symmetric(residual.length, this::apply);
    private final double[] activity;

    AugmentedSystem(SparseSystem system) {
        super(system, system.form.columns, system.form.rows, system.reduced.productWork());
        n = form.columns;
        m = form.rows;
        x = new double[n];
        y = new double[m];
        hx = new double[n];
        priced = new double[n];
        activity = new double[m];
    }

    private void apply(double[] in, double[] out) {
        System.arraycopy(in, 0, x, 0, n);
        System.arraycopy(in, n, y, 0, m);
        multiply(x, y, out);
    }

    @Override
    public LinearOperator operator() {
        return operator;
    }

    @Override
    public void begin() {
        RightHandSide side = system.side();
        multiply(side.direction().dx, side.direction().dy, residual);
        for (int j = 0; j < n; j++) {
            residual[j] = -side.f[j] - residual[j];
        }
        for (int i = 0; i < m; i++) {
            residual[n + i] = side.g[i] - residual[n + i];
        }
    }

    @Override
    public void correct(double[] correction) {
        Direction direction = system.side().direction();
        Loops.FASTEST.addScaled(1, correction, 0, direction.dx, 0, n);
        Loops.FASTEST.addScaled(1, correction, n, direction.dy, 0, m);
        begin();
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

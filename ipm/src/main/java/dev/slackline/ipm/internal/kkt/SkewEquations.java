package dev.slackline.ipm.internal.kkt;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;

/**
 * The normal equations of {@link SkewBlocks}, with D taken into E and F: (A W A' + F) v = g - A W f, where W is the
 * inverse of E, and then u = W (f + A' v). The first block's rows hold exactly. All rows of an LCP count as dual.
 */
final class SkewEquations extends SparseFormulation {
    private final double[] u;
    private final double[] v;
    private final int columnGrain;
    private final int rowGrain;
    private final Workers.RangeTask recover = this::recover;
    private final Workers.RangeTask measure = this::measure;
    private double[] change = {};
    private boolean accumulating;

    SkewEquations(SparseSystem system) {
        super(system, system.reduced.rows(), 0, system.reduced.productWork());
        u = new double[system.weights.length];
        v = new double[residual.length];
        columnGrain = Workers.grain(u.length, system.skew().a.nonzeros());
        rowGrain = Workers.grain(v.length, system.skew().a.nonzeros());
    }

    @Override
    public void begin() {
        double[] dx = system.side().direction().dx;
        int[] rows = system.skew().rows;
        for (int i = 0; i < v.length; i++) {
            v[i] = dx[rows[i]];
        }
        update(v, false);
    }

    /** Only the change of u is computed: recovering all of it would bring back the rounding of f + A' v. */
    @Override
    public void correct(double[] correction) {
        Loops.FASTEST.addScaled(1, correction, 0, v, 0, v.length);
        update(correction, true);
    }

    private void update(double[] changeOfV, boolean addsToU) {
        change = changeOfV;
        accumulating = addsToU;
        form.workers.forEach(u.length, columnGrain, recover);
        form.workers.forEach(v.length, rowGrain, measure);
    }

    private void recover(int from, int to) {
        SkewBlocks blocks = system.skew();
        double[] f = system.side().f;
        double[] dx = system.side().direction().dx;
        for (int j = from; j < to; j++) {
            double price = blocks.aTransposed.rowDot(j, change);
            int unknown = blocks.columns[j];
            u[j] = accumulating ? u[j] + system.weights[j] * price : system.weights[j] * (f[unknown] + price);
            dx[unknown] = u[j];
        }
    }

    private void measure(int from, int to) {
        SkewBlocks blocks = system.skew();
        double[] f = system.side().f;
        double[] dx = system.side().direction().dx;
        for (int i = from; i < to; i++) {
            dx[blocks.rows[i]] = v[i];
            residual[i] = f[blocks.rows[i]] - blocks.a.rowDot(i, u) - system.reduced.shift(i) * v[i];
        }
    }
}

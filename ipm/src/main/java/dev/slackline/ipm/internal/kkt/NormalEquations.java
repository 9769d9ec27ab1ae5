package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.newton.RelativeChanges;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.Operators;

/** (A W A' + delta) dy = g - A W f, and dx = W (f + A' dy). The dual rows hold exactly. */
final class NormalEquations extends SparseFormulation {
    private final double[] priced;
    private final int grain;
    private final Workers.RangeTask recover = this::recover;

    private double[] multipliers = {};
    private boolean accumulating;
    private double[] previewed = {};

    NormalEquations(SparseSystem system) {
        super(system, 0, system.form.rows, system.reduced.productWork());
        priced = new double[form.aTransposed() instanceof CsrMatrix ? 0 : form.columns];
        grain = Workers.grain(form.columns, (long) Operators.entries(form.a()));
    }

    @Override
    public boolean allowsShift() {
        return form.isLinear();
    }

    @Override
    public void begin() {
        update(system.side().direction().dy, false);
    }

    /** Only the change of dx is computed: recovering all of it would bring back the rounding of f + A' dy. */
    @Override
    public void correct(double[] correction) {
        kernels.add(1, correction, system.side().direction().dy);
        update(correction, true);
    }

    @Override
    public void preview(RelativeChanges changes) {
        previewed = previewed.length == 0 ? new double[form.columns] : previewed;
        form.transposedProduct().apply(correction, previewed);
        kernels.multiplyAndDot(system.weights, previewed, previewed);
        system.side().preview(previewed, changes);
    }

    @Override
    public double rightHandSideNorm() {
        double[] weighted = new double[form.columns];
        double[] image = new double[form.rows];
        kernels.multiplyAndDot(system.weights, system.side().f, weighted);
        form.aProduct().apply(weighted, image);
        return kernels.addAndNorm(-1, system.side().g, image);
    }

    private void update(double[] multipliers, boolean accumulating) {
        Direction direction = system.side().direction();
        this.multipliers = multipliers;
        this.accumulating = accumulating;

        if (priced.length > 0) {
            form.aTransposed().apply(multipliers, priced);
        }
        form.workers.forEach(form.columns, grain, recover);
        form.aProduct().apply(direction.dx, residual);
        kernels.combine(1, system.side().g, -1, residual);
        kernels.add(-system.delta(), direction.dy, residual);
    }

    private void recover(int from, int to) {
        double[] weights = system.weights;
        double[] f = system.side().f;
        double[] dx = system.side().direction().dx;
        for (int j = from; j < to; j++) {
            double price = form.aTransposed() instanceof CsrMatrix columns ? columns.rowDot(j, multipliers) : priced[j];
            dx[j] = accumulating ? dx[j] + weights[j] * price : weights[j] * (f[j] + price);
        }
    }
}

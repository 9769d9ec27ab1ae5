package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.VectorKernels;

/** (A W A' + delta) dy = g - A W f, and dx = W (f + A' dy). The dual rows hold exactly. */
final class NormalEquations implements Formulation {
    private final NewtonSystem system;
    private final BoundedForm form;
    private final VectorKernels kernels;
    private final double[] residual;
    private final double[] priced;
    private final int grain;
    private final Workers.RangeTask recover = this::recover;
    private double[] dx = {};
    private double[] multipliers = {};
    private boolean accumulating;

    NormalEquations(NewtonSystem system) {
        this.system = system;
        form = system.form;
        kernels = new VectorKernels(form.workers);
        residual = new double[form.rows];
        priced = new double[form.aTransposed() instanceof CsrMatrix ? 0 : form.columns];
        grain = Workers.grain(form.columns, (long) Operators.entries(form.a()));
    }

    @Override
    public LinearOperator operator() {
        return system.reduced;
    }

    @Override
    public double productWork() {
        return system.reduced.productWork();
    }

    @Override
    public boolean allowsShift() {
        return form.isLinear();
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public int dualRows() {
        return 0;
    }

    @Override
    public void begin(double[] dx, double[] dy) {
        update(dy, false, dx, dy);
    }

    /** Only the change of dx is computed: recovering all of it would bring back the rounding of f + A' dy. */
    @Override
    public void correct(double[] correction, double[] dx, double[] dy) {
        kernels.add(1, correction, dy);
        update(correction, true, dx, dy);
    }

    @Override
    public double rightHandSideNorm() {
        double[] weighted = new double[form.columns];
        double[] image = new double[form.rows];
        kernels.multiplyAndDot(system.weights, system.f, weighted);
        form.aProduct().apply(weighted, image);
        return kernels.addAndNorm(-1, system.g, image);
    }

    private void update(double[] multipliers, boolean accumulating, double[] dx, double[] dy) {
        this.multipliers = multipliers;
        this.accumulating = accumulating;
        this.dx = dx;
        if (priced.length > 0) {
            form.aTransposed().apply(multipliers, priced);
        }
        form.workers.forEach(form.columns, grain, recover);
        form.aProduct().apply(dx, residual);
        kernels.combine(1, system.g, -1, residual);
        kernels.add(-system.delta(), dy, residual);
    }

    private void recover(int from, int to) {
        double[] weights = system.weights;
        for (int j = from; j < to; j++) {
            double price = form.aTransposed() instanceof CsrMatrix columns ? columns.rowDot(j, multipliers) : priced[j];
            dx[j] = accumulating ? dx[j] + weights[j] * price : weights[j] * (system.f[j] + price);
        }
    }
}

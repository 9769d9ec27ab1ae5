package dev.slackline.ipm.internal.newton;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.matrices.VectorKernels;

/** (H + D) dx = f: the Newton system of an LCP, or of a program with no rows. */
final class ShiftedSystem implements Formulation {
    private final NewtonSystem system;
    private final VectorKernels kernels;
    private final double[] residual;

    ShiftedSystem(NewtonSystem system) {
        this.system = system;
        kernels = new VectorKernels(system.form.workers);
        residual = new double[system.form.columns];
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
    public double[] residual() {
        return residual;
    }

    @Override
    public int dualRows() {
        return residual.length;
    }

    @Override
    public void begin(double[] dx, double[] dy) {
        if (kernels.maxAbs(dx) == 0) {
            kernels.copy(system.f, residual);
        } else {
            system.reduced.apply(dx, residual);
            kernels.combine(1, system.f, -1, residual);
        }
    }

    @Override
    public void correct(double[] correction, double[] dx, double[] dy) {
        kernels.add(1, correction, dx);
        begin(dx, dy);
    }

    @Override
    public double rightHandSideNorm() {
        return kernels.norm(system.f);
    }
}

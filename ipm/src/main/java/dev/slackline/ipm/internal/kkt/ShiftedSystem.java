package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.ipm.internal.newton.RelativeChanges;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.matrices.VectorKernels;

/** (H + D) dx = f: the Newton system of an LCP, or of a program with no rows. */
final class ShiftedSystem extends Formulation {
    private final SparseSystem system;
    private final VectorKernels kernels;

    ShiftedSystem(SparseSystem system) {
        super(system.form.columns, 0, system.reduced.productWork());
        this.system = system;
        kernels = new VectorKernels(system.form.workers);
    }

    @Override
    public LinearOperator operator() {
        return system.reduced;
    }

    @Override
    public void begin() {
        double[] dx = system.side().direction().dx;
        if (kernels.maxAbs(dx) == 0) {
            kernels.copy(system.side().f, residual);
        } else {
            system.reduced.apply(dx, residual);
            kernels.combine(1, system.side().f, -1, residual);
        }
    }

    @Override
    public void correct(double[] correction) {
        kernels.add(1, correction, system.side().direction().dx);
        begin();
    }

    @Override
    public double rightHandSideNorm() {
        return kernels.norm(system.side().f);
    }

    @Override
    public void preview(double[] correction, RelativeChanges changes) {
        system.side().preview(correction, changes);
    }
}

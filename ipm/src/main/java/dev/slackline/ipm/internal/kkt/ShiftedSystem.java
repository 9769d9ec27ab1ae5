package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.newton.RelativeChanges;

/** (H + D) dx = f: the Newton system of an LCP, or of a program with no rows. */
final class ShiftedSystem extends SparseFormulation {

    ShiftedSystem(SparseSystem system) {
        super(system, system.form.columns, 0, system.reduced.productWork());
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
    public void preview(RelativeChanges changes) {
        system.side().preview(correction, changes);
    }
}

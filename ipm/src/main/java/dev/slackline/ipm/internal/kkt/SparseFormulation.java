package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.matrices.VectorKernels;

/** A formulation of a {@link SparseSystem}. Unless it says otherwise, the solver sees the system's reduced matrix. */
abstract class SparseFormulation extends Formulation {
    final SparseSystem system;
    final BoundedForm form;
    final VectorKernels kernels;

    SparseFormulation(SparseSystem system, int dualRows, int primalRows, double productWork) {
        super(dualRows, primalRows, productWork);
        this.system = system;
        form = system.form;
        kernels = new VectorKernels(form.workers);
    }

    @Override
    public LinearOperator operator() {
        return system.reduced;
    }

    /** That of the whole system, as it would be without any elimination. */
    @Override
    public double rightHandSideNorm() {
        return Math.hypot(kernels.norm(system.side().f), kernels.norm(system.side().g));
    }
}

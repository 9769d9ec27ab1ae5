package dev.slackline.spark.internal.newton;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.spi.SystemPreconditioner;

/** The complete factorization of the assembled matrix, on the driver. */
final class AssembledFactor implements SystemPreconditioner {
    private final AssembledMatrix matrix;
    private final CompleteFactor factor;
    private final double updateWork;

    AssembledFactor(AssembledMatrix matrix, FactorPlan plan, double updateWork) {
        this.matrix = matrix;
        this.updateWork = updateWork;
        factor = new CompleteFactor(plan);
    }

    @Override
    public void update() {
        matrix.refresh();
        factor.update();
    }

    @Override
    public void apply(double[] r, double[] z) {
        factor.apply(r, z);
    }

    @Override
    public long nonzeros() {
        return factor.nonzeros();
    }

    @Override
    public double applyWork() {
        return factor.applyWork();
    }

    @Override
    public double updateWork() {
        return updateWork;
    }
}

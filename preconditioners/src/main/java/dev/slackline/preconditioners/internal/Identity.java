package dev.slackline.preconditioners.internal;

import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.Vectors;

/** No preconditioning. */
public final class Identity implements SystemPreconditioner {
    @Override
    public void update() {
        // There is nothing to follow.
    }

    @Override
    public void apply(double[] r, double[] z) {
        Vectors.copy(r, z);
    }
}

package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.rules.NewtonResidual;

/** What is asked of one Newton solve. */
public interface Accuracy {
    /** Returns the residual as a multiple of what is allowed. */
    double excess(NewtonResidual residual);

    /** Returns the largest error that may be shifted into the complementarity row. */
    default double allowedShift() {
        return 0;
    }
}

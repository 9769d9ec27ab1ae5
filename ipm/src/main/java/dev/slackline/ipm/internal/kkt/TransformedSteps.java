package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.newton.NewtonSteps;

/** Newton steps that a {@link SparseNewtonSolver} takes in other coordinates. */
interface TransformedSteps<S, R> extends NewtonSteps<S, R> {
    SparseNewtonSolver solver();

    @Override
    default double preparationWork() {
        return solver().preparationWork();
    }

    @Override
    default boolean isDirect() {
        return solver().isDirect();
    }

    @Override
    default String description() {
        return solver().description();
    }
}

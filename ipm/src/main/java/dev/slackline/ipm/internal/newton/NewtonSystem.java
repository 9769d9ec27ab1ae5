package dev.slackline.ipm.internal.newton;

/**
 * The Newton equations of one class of problems, wherever their vectors are kept. Only a {@link NewtonSolver} calls it.
 *
 * @param <S> the scaling, which is the part of the matrix that changes with the iterate
 * @param <R> a right-hand side, with the unknowns that take its solution
 */
public interface NewtonSystem<S, R> {
    void setScaling(S scaling);

    void setRightHandSide(R rightHandSide);

    /** Ends a solve, and writes whatever part of the solution the solver's formulation has left out. */
    void complete(KktSolver solver, Accuracy accuracy, boolean accepted);

    RowGeometry geometry();
}

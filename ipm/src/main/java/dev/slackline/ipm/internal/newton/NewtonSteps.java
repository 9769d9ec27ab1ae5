package dev.slackline.ipm.internal.newton;

/**
 * What an outer method asks of a Newton solver: {@link #prepare} once for each iterate, then {@link #solve} several times.
 *
 * @param <S> the scaling
 * @param <R> a right-hand side, whose unknowns hold a guess on entry and the solution on return
 */
public interface NewtonSteps<S, R> {
    /** Takes in a new matrix, and factors it or updates the preconditioner. */
    void prepare(S scaling);

    NewtonOutcome solve(R rightHandSide, Accuracy wanted);

    /** Returns the work of the last {@link #prepare}. */
    double preparationWork();

    boolean isDirect();

    /** Returns the preconditioner's id, or {@code direct} or {@code dense}. */
    String description();
}

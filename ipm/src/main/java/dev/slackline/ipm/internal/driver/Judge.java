package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Status;
import org.jspecify.annotations.Nullable;

/**
 * Knows the user's problem, and so can say what an iterate is worth.
 *
 * @param <S> what it is shown of a run
 */
public interface Judge<S> {
    /** Judges a new iterate and remembers it if it is the best so far. Returns the status that ends the run, if any. */
    @Nullable
    Status assess(S state);

    /** Returns the error of the iterate last assessed, as far as it is known. */
    double error();

    /** Returns an objective of the iterate in the user's terms, or NaN if the problem has none. */
    double objective(double value);

    /** Tells whether the iterate's primal side is the user's dual one. */
    default boolean swapsSides() {
        return false;
    }
}

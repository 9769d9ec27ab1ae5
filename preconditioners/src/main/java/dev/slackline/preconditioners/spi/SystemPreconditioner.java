package dev.slackline.preconditioners.spi;

import dev.slackline.krylov.Preconditioner;

/**
 * A preconditioner that follows a {@link SystemMatrix} from one interior iterate to the next.
 *
 * <p>Work is counted, never timed, so that runs repeat exactly. Its unit is one multiply-add of a sparse product.
 */
public interface SystemPreconditioner extends Preconditioner {
    /** Catches up with the matrix's current weights and shifts. It is called before the first use, too. */
    void update();

    /**
     * Asked when a solve has used more than {@link #patience}. Returns true if the preconditioner has made itself
     * stronger for the current matrix, and false if it has nothing more to offer.
     */
    default boolean strengthen() {
        return false;
    }

    /** Returns how much Krylov work on one matrix is reason to {@link #strengthen}. */
    default double patience() {
        return Double.POSITIVE_INFINITY;
    }

    /** Hears how much Krylov work the last matrix took in all, just before the next {@link #update}. */
    default void observe(double krylovWork) {}

    /** Returns how many numbers it stores, for reports; 0 if that is not known. */
    default long nonzeros() {
        return 0;
    }

    /** Returns the memory that it holds, for reports. By default each number counts with an index of four bytes. */
    default long bytes() {
        return (Double.BYTES + Integer.BYTES) * nonzeros();
    }

    /** Returns the work of one application. */
    default double applyWork() {
        return 0;
    }

    /** Returns the work of the last update or strengthening. */
    default double updateWork() {
        return 0;
    }
}

package dev.slackline.ipm.internal.termination;

/** Estimates from a run's scaled iterate when a point or a ray is worth offering to {@link Termination}. */
@FunctionalInterface
public interface ConvergenceTest {
    /** Examines a new iterate, and returns its error as far as that is known. */
    double examine();

    /** Tells whether the iterate last examined shows that the run has nothing more to give. */
    default boolean isExhausted() {
        return false;
    }

    /** Offers what a run that has stalled may still prove. */
    default void afterStall() {}

    /** Offers the iterate with the best estimate, however the run has ended. */
    default void offerBest() {}

    /** Returns an objective of the iterate in the user's terms, or NaN if the problem has none. */
    default double objective(double value) {
        return Double.NaN;
    }

    /** Tells whether the iterate's primal side is the user's dual one. */
    default boolean swapsSides() {
        return false;
    }
}

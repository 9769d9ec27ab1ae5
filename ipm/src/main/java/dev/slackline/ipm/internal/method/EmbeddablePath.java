package dev.slackline.ipm.internal.method;

/**
 * A central path with the passes over long vectors that an {@link Embedding} adds. K is the direction that answers a unit change
 * of tau, and V the path's present direction. The <em>work</em> of a direction is its product with the iterate's residuals.
 */
public interface EmbeddablePath<S, R> extends CentralPath<S, R> {
    /** Weakens the proximal terms of a run that has just begun, if their errors would keep a residual from falling with the gap. */
    default void weakenProximalTerms() {}

    /** Makes the next directions remove this share of the residuals. */
    void removeShare(double share);

    /** Sets K to the iterate plus twice the V just solved for. Returns the work of twice that V. */
    double takeResponse();

    /** Finds ds and dz for the V just solved for. Returns ds'z + s'dz, plus its work. */
    double recoverSlope();

    /** Adds a multiple of K to V, and measures V. */
    void addResponse(double theta);

    /** Takes a multiple of K off the guess for the next solve. */
    void removeFromGuess(double theta);

    /** Changes V so that a step along it also divides the iterate by the new tau. */
    void divideBy(double newTau, double theta);

    /** Returns the share of the way to the boundary that a step in the embedding goes. */
    default double embeddedShare() {
        return 0.99;
    }

    /** Tells whether the point after a step is near enough to the central path, if a cone asks for that. */
    default boolean isCentralAfter(double step) {
        return true;
    }
}

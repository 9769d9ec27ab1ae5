package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.newton.Accuracy;

/** The coarse operations in which {@link MehrotraLoop} speaks to vectors and to matrix blocks alike. */
public interface Moves {
    /** Forms the Newton matrix at the iterate. */
    void prepare();

    /** Makes the Newton matrix more regular from now on, or returns false if it cannot. */
    boolean regulariseMore();

    /** Finds the direction that aims every product at mu. Returns whether it is accurate enough. */
    boolean aimAt(double mu, Accuracy accuracy);

    /** Does the same, allowing for the second-order term of the present direction. */
    boolean correct(double mu, Accuracy accuracy);

    /** Improves the direction's centrality, where that pays. */
    void recentre(double mu);

    boolean hasFiniteDirection();

    /** Returns the residual of the last direction as a multiple of what was allowed. */
    double excess();

    /** Returns the gap that is left after going along the direction to the boundary, or to 1. */
    double gapAtBoundary();

    /** Returns the power of the predicted shrinkage of the gap at which the corrector aims. */
    double centringPower();

    /** Returns the share, of the mu that suffices, below which no step aims. */
    double leastAim();

    /** Chooses the primal and dual steps along the direction, and returns the longer. */
    double chooseSteps();

    /** Chooses a cautious step instead, and returns whether it goes anywhere. */
    boolean chooseSafeStep();

    /** Takes the chosen steps, or returns false if they cannot be taken. */
    boolean move();
}

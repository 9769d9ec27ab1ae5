package dev.slackline.ipm.internal.method;

/**
 * The equations that lead from an iterate towards the central path, with their residuals and proximal terms. Every pass
 * over a long vector that a method needs is behind this and the Newton solver.
 *
 * <p>The methods that aim return a right-hand side for that solver. Once it is solved, {@link #complete} makes the
 * solution the present direction, to which all the steps refer.
 *
 * @param <S> the scaling: the cone's part of the Newton matrix
 * @param <R> a right-hand side with its unknowns
 */
public interface CentralPath<S, R> {
    /**
     * The parameters of the default method that depend on the cone.
     *
     * @param leastPower the corrector aims at the predicted shrinkage of the gap, to a power from this up to 3
     * @param leastDirectAim no step aims below this share of the mu that suffices
     * @param leastInexactAim the same under a Krylov method
     * @param predictorSlack no step is taken along the predictor, so it may miss the inner rule: by this factor after a long
     *     step, and otherwise by the usual one
     */
    record Tuning(
            boolean equalSteps,
            double leastPower,
            double leastDirectAim,
            double leastInexactAim,
            double predictorSlack,
            Correctors correctors) {}

    /**
     * Centrality correctors are rated by the steps that go a share of the way to the boundary. None follows once both
     * steps are long enough, or their sum has gained too little.
     *
     * @param passWork the work of a direction outside the Newton solver
     */
    record Correctors(double share, double longEnough, double leastGain, double passWork) {}

    double USUAL_PREDICTOR_SLACK = 2;

    /** The share of the way to the boundary that a safe step goes. */
    double SAFE_SHARE = 0.7;

    /** Takes the iterate as the start of a run. */
    default void begin() {}

    Tuning tuning();

    default void beginIteration(boolean direct) {}

    /** Forms the scaling at the iterate. */
    S scaling();

    /** Strengthens the proximal terms after a solve that has missed by some factor, or returns false. */
    boolean regulariseMore(double excess);

    /** Aims s o z at mu times the unit element, and at removing all infeasibility. */
    R aimAt(double mu);

    /** Does the same, allowing for the second-order term of the present direction. */
    R correct(double mu);

    /** Aims at longer steps than the present direction allows, and sets that direction aside. */
    R aimAtCentre(double mu, StepLengths present);

    /** Tells whether exact directions are to go through the next two methods. */
    default boolean weighsCorrections() {
        return false;
    }

    /** Does as {@link #correct}, and sets the predictor aside for {@link #weighCorrection}. */
    default R correctForWeighing(double mu) {
        return correct(mu);
    }

    /** May take back a part of the last correction, if that allows longer steps. The direction before it was set aside. */
    default void weighCorrection() {}

    /** Takes back the direction that was set aside. */
    void undoCentring();

    /** Finds ds and dz, the longest steps, and what they do to the gap. */
    void complete();

    /** Sets the steps that go a share of the way to the boundary. */
    void reach(double share, StepLengths steps);

    double gapAfter(double primalStep, double dualStep);

    default boolean hasFiniteDirection() {
        return Double.isFinite(gapAfter(1, 1));
    }

    /** Replaces the last steps by those that the default method is to take. */
    void chooseSteps(StepLengths steps);

    default void chooseSafeSteps(StepLengths steps) {
        reach(SAFE_SHARE, steps);
    }

    /** Moves and measures the iterate, and shortens a step that would leave the cone. */
    void move(StepLengths steps);
}

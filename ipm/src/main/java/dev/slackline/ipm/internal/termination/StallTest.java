package dev.slackline.ipm.internal.termination;

/** Finds that a run has stalled: neither its error nor its infeasibility has fallen by a fifth for a while. */
public final class StallTest {
    // A run that gains less than this in its patience would need thousands of iterations.
    private static final double PROGRESS = 0.8;

    /** Hard problems creep for up to some twenty iterations before they recover. */
    private static final int PATIENCE = 25;

    // Near the solution, a run that stops improving only gets worse.
    private static final double CLOSE = 1e-5;
    private static final int PATIENCE_WHEN_CLOSE = 8;

    /** A run whose error has risen this many times has left a false solution. It gets one fresh start of its patience. */
    private static final double DEPARTURE = 100;

    /** A falling infeasibility makes up for an error that stands still for so many iterations, and no more. */
    private static final int LONGEST_CREEP = 100;

    private boolean hasDeparted;
    private double errorMark = Double.POSITIVE_INFINITY;
    private double thetaMark = 1;
    private int idleIterations;
    private int sinceImprovement;

    public void reset() {
        hasDeparted = false;
        errorMark = Double.POSITIVE_INFINITY;
        thetaMark = 1;
        idleIterations = 0;
        sinceImprovement = 0;
    }

    /** Takes an iterate's error, and the share theta of the first infeasibility that its steps have left. */
    public boolean isReached(double error, double theta, boolean slowByDesign) {
        boolean improved = error < PROGRESS * errorMark;
        sinceImprovement = improved ? 0 : sinceImprovement + 1;
        boolean advanced = sinceImprovement <= LONGEST_CREEP
                && errorMark > CLOSE
                && thetaMark > CLOSE * CLOSE
                && theta < PROGRESS * thetaMark;
        errorMark = improved ? error : errorMark;
        thetaMark = advanced ? theta : thetaMark;
        idleIterations = improved || advanced || slowByDesign ? 0 : idleIterations + 1;
        if (idleIterations > PATIENCE && !hasDeparted && error > DEPARTURE * errorMark) {
            hasDeparted = true;
            errorMark = error;
            idleIterations = 0;
        }
        return idleIterations > (errorMark < CLOSE ? PATIENCE_WHEN_CLOSE : PATIENCE);
    }
}

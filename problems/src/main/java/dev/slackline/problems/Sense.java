package dev.slackline.problems;

/** The direction of optimisation. */
public enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** Returns the factor that turns the objective into one to be minimised. */
    public double sign() {
        return this == MINIMIZE ? 1 : -1;
    }
}

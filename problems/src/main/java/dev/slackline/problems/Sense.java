package dev.slackline.problems;

/** The direction of optimisation. */
public enum Sense {
    /** The least objective is sought. */
    MINIMIZE,
    /** The greatest objective is sought. */
    MAXIMIZE;

    /** Returns the factor that turns the objective into one to be minimised. */
    public double sign() {
        return this == MINIMIZE ? 1 : -1;
    }
}

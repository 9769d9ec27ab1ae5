package dev.slackline.problems;

/** Where a variable, or the activity of a row, stands in a {@link Basis}. */
public enum BasisStatus {
    /** It follows from the nonbasic ones, and its multiplier is 0. */
    BASIC,
    /** It is held at its lower bound. */
    LOWER,
    /** It is held at its upper bound. */
    UPPER,
    /** It has no bound, and is held at 0. */
    ZERO
}

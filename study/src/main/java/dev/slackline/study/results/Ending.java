package dev.slackline.study.results;

/** How a run of a study ended. */
public enum Ending {
    /** With a checked claim; or for linear systems, with every residual as small as was asked. */
    SOLVED,
    /** With a limit, a stall or a breakdown. */
    UNSOLVED,
    /** The setup does not suit the problem. */
    REFUSED,
    /** The problem could not be read, or something threw. */
    ERROR
}

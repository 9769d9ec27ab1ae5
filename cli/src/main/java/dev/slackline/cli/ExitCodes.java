package dev.slackline.cli;

import dev.slackline.ipm.Status;

/** The exit codes. With several files, the highest counts. */
final class ExitCodes {
    static final int SUCCESS = 0;
    static final int BAD_INPUT = 2;
    static final int NO_SOLUTION = 3;
    static final int NO_CLAIM = 4;

    private ExitCodes() {}

    static int of(Status status) {
        return switch (status) {
            case OPTIMAL -> SUCCESS;
            case INFEASIBLE, UNBOUNDED -> NO_SOLUTION;
            default -> NO_CLAIM;
        };
    }
}

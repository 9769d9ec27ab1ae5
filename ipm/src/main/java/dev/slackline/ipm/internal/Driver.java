package dev.slackline.ipm.internal;

import dev.slackline.ipm.Result;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import org.jspecify.annotations.Nullable;

/** Takes problems of one kind from their data to a checked result, and keeps what can serve the next one. */
public interface Driver {
    /** Tells whether this driver can take another problem than the one that it was made for. */
    default boolean fits(Problem problem) {
        return false;
    }

    /** Solves a problem that fits, from a point of the right size if there is one. The session has been begun. */
    Result solve(Problem problem, @Nullable Solution start);
}

package dev.slackline.cli;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Ids;
import java.util.Optional;

/**
 * What a solution file holds.
 *
 * @param claim {@code INFEASIBLE} or {@code UNBOUNDED}, with a ray; any other point is put forward as {@code OPTIMAL}
 */
record SavedSolution(Status claim, Solution point, Optional<Ray> ray) {
    /** Returns what a file with the given status, which may be empty, claims. */
    static Status claimOf(String status) {
        Status saved = status.isEmpty() ? Status.OPTIMAL : Ids.find("status", status, Status.class);
        return saved == Status.INFEASIBLE || saved == Status.UNBOUNDED ? saved : Status.OPTIMAL;
    }
}

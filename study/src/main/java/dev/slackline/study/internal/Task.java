package dev.slackline.study.internal;

import dev.slackline.ipm.Settings;
import dev.slackline.study.internal.tables.ProblemCard;
import dev.slackline.study.results.Measurement;

/** A problem in memory, ready to be solved in one way after another. */
public interface Task {
    /** Describes the problem for the report. */
    ProblemCard card(String name);

    /** Solves it, and tells the log of each linear solve. */
    Measurement solve(Settings settings, RunLog log);
}

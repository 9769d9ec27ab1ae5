package dev.slackline.study.internal.tables;

import dev.slackline.study.results.Run;
import java.util.List;

/** The contents of all a study's tables. */
public record StudyData(
        List<Condition> conditions,
        List<ProblemCard> problems,
        List<Run> runs,
        List<SolveRow> solves,
        List<CurvePoint> curves,
        List<Timing> timings) {}

package dev.slackline.study.results;

import java.nio.file.Path;
import java.util.List;

/**
 * All that a study's folder holds, earlier runs included.
 *
 * @param runs in the order in which they were made, except that repeats follow their first run
 * @param standings best first: by the problems solved, and then by time
 * @param complete false if the study was stopped before its end
 * @param report the HTML page
 * @param verdict a sentence that names the winner, or says that there is no clear difference
 */
public record StudyResults(List<Run> runs, List<Standing> standings, boolean complete, Path report, String verdict) {
    /** Copies the lists. */
    public StudyResults {
        runs = List.copyOf(runs);
        standings = List.copyOf(standings);
    }

    /** Makes results with no verdict. */
    public StudyResults(List<Run> runs, List<Standing> standings, boolean complete, Path report) {
        this(runs, standings, complete, report, "");
    }
}

package dev.slackline.cli;

import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.study.results.Standing;
import dev.slackline.study.results.StudyListener;
import dev.slackline.study.results.StudyResults;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Shows a study's progress: a bar if a person is watching, and otherwise a line for each run. */
final class StudyProgress implements StudyListener {
    private static final int BAR_WIDTH = 20;
    private static final int LONGEST_NAME = 24;

    private final Terminal terminal;
    private final boolean quiet;
    private String count = "";

    StudyProgress(Terminal terminal, boolean quiet) {
        this.terminal = terminal;
        this.quiet = quiet;
    }

    static void printStandings(StudyResults results, Terminal terminal) {
        List<Setup> setups = results.standings().stream().map(Standing::setup).toList();
        terminal.print(" solved  fastest     time    inner  setup");
        for (Standing standing : results.standings()) {
            terminal.print(String.format(
                    Locale.ROOT,
                    "%7s %8d %8s %8s  %s",
                    standing.solved() + "/" + standing.tried(),
                    standing.wins(),
                    ratio(standing.timeRatio()),
                    ratio(standing.krylovRatio()),
                    standing.setup().labelAmong(setups)));
        }
        terminal.print(results.verdict());
        terminal.print("report: " + results.report());
    }

    @Override
    public void starting(String problem, Setup setup, int done, int total, Optional<Duration> left) {
        count = done + "/" + total + left.map(StudyProgress::clock).orElse("");
        if (!quiet) {
            int filled = BAR_WIDTH * done / total;
            String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
            terminal.showProgress(
                    "[" + bar + "] " + count + "  " + problem.substring(0, Math.min(problem.length(), LONGEST_NAME)));
        }
    }

    @Override
    public void finished(Run run) {
        Measurement found = run.measurement();
        if (quiet || (terminal.isInteractive() && found.ending() == Ending.SOLVED)) {
            return;
        }
        String rule = run.setup().innerRule().isEmpty()
                ? run.setup().krylov()
                : run.setup().innerRule();
        String detail = found.message().isEmpty()
                ? String.format(Locale.ROOT, "%d inner, %.2f s", found.krylovIterations(), found.seconds())
                : found.message();
        terminal.error(String.format(
                Locale.ROOT,
                "[%s] %s, %s, %s: %s; %s",
                count,
                run.problem(),
                run.setup().preconditioner(),
                rule,
                found.status(),
                detail));
    }

    @Override
    public void warning(String message) {
        terminal.warn(message);
    }

    @Override
    public boolean shouldStop() {
        return terminal.isCancelled();
    }

    private static String clock(Duration left) {
        return String.format(Locale.ROOT, ", %d:%02d left", left.toMinutes(), left.toSecondsPart());
    }

    private static String ratio(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2fx", value);
    }
}

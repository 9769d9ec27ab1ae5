package dev.slackline.cli;

import dev.slackline.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline report}. */
@Command(name = "report", description = "Writes one report for the studies in some folders, and solves nothing.")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "FOLDER", arity = "1..*", description = "What 'slackline study' has written.")
    private List<Path> folders = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Where report.html goes (default: the folder itself, or for several slackline-report).")
    private @Nullable Path target;

    @Override
    public Integer call() throws IOException {
        Path usual = folders.size() == 1 ? folders.get(0) : Path.of("slackline-report");
        StudyProgress.printStandings(Study.report(folders, target == null ? usual : target), terminal());
        return ExitCodes.SUCCESS;
    }
}

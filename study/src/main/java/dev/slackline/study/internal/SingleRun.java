package dev.slackline.study.internal;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.problems.Problem;
import dev.slackline.study.internal.report.Report;
import dev.slackline.study.internal.tables.SolveRow;
import dev.slackline.study.internal.tables.StudyData;
import dev.slackline.study.internal.tables.Table;
import dev.slackline.study.internal.tables.Tables;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The table and the page for one solve outside a study. */
public final class SingleRun {
    private final StudyData data;

    public SingleRun(Path file, Problem problem, Settings settings, String innerRule, Result result, RunLog log) {
        String name = Subjects.nameOf(file);
        Setup setup = new Setup(
                Methods.describe(settings.method()),
                Ids.of(settings.krylov()),
                settings.preconditioner().map(PreconditionerProvider::id).orElse(Ids.of(settings.linearSolver())),
                innerRule);
        Run run = new Run(1, name, setup, 1, settings.threads(), log.measure(result), Platforms.current());
        data = new StudyData(
                List.of(),
                List.of(new ModelTask(problem).card(name)),
                List.of(run),
                log.solves(),
                log.curves(),
                List.of());
    }

    /** Writes a row for each Newton solve, each with the run's own columns too. */
    public void writeTrace(Path file) throws IOException {
        Run run = data.runs().get(0);
        Table<SolveRow> joined = Tables.solvesWithRun(run);
        TextOutput.write(file, out -> out.write(joined.text(data.solves())));
    }

    public void writeReport(Path file) throws IOException {
        Report.publish(data, true, file);
    }
}

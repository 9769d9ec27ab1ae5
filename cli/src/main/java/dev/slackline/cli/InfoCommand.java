package dev.slackline.cli;

import com.google.gson.stream.JsonWriter;
import dev.slackline.ipm.internal.inspection.ProblemSummary;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline info}. */
@Command(
        name = "info",
        description = "Shows a model's sizes, coefficient ranges and structure, and what may cause trouble.")
final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A model, as for solve.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() throws IOException {
        List<String> warnings = new ArrayList<>();
        Problem problem = modelOptions.read(file, warnings::add);
        ProblemSummary summary = ProblemSummary.of(problem);
        warnings.addAll(summary.warnings());
        if (json) {
            terminal().print(Json.line(out -> writeJson(out, summary, warnings)));
            return ExitCodes.SUCCESS;
        }
        boolean maximised =
                (problem instanceof ConicProgram conic ? conic.linearPart() : problem) instanceof Program program
                        && program.sense() == Sense.MAXIMIZE;
        terminal().print(file + ": " + problem + (maximised ? ", maximised" : ""));
        for (ProblemSummary.Magnitudes range : summary.magnitudes()) {
            terminal()
                    .print(String.format(
                            Locale.ROOT, "  %-13s %.1e to %.1e", range.part(), range.smallest(), range.largest()));
        }
        summary.structure().forEach(phrase -> terminal().print("  " + phrase));
        warnings.forEach(terminal()::warn);
        return ExitCodes.SUCCESS;
    }

    private void writeJson(JsonWriter out, ProblemSummary summary, List<String> warnings) throws IOException {
        out.name("file").value(file.toString());
        out.name("kind").value(summary.kind());
        out.name("rows").value(summary.rows());
        out.name("columns").value(summary.columns());
        out.name("nonzeros").value(summary.nonzeros());
        out.name("ranges").beginArray();
        for (ProblemSummary.Magnitudes range : summary.magnitudes()) {
            out.beginObject().name("part").value(range.part());
            out.name("smallest").value(range.smallest());
            out.name("largest").value(range.largest()).endObject();
        }
        out.endArray();
        Json.strings(out, "structure", summary.structure());
        Json.strings(out, "warnings", warnings);
    }
}

package dev.slackline.cli;

import com.google.gson.stream.JsonWriter;
import dev.slackline.Slackline;
import dev.slackline.ipm.Conflict;
import dev.slackline.ipm.Explanation;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline explain}. */
@Command(
        name = "explain",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Names rows and bounds that make a program infeasible, none of which can be left out; or the"
                + " variables along which it is unbounded.",
        footer = {"", "Exit codes: 3 infeasible or unbounded; 0 it has an optimum; 4 no claim; 2 bad input."})
final class ExplainCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A program (.mps, .qps, .lp), as for solve.")
    private Path modelFile = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", description = "Write the conflict as a model, named .mps or .lp.")
    private @Nullable Path conflictFile;

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private final SolverOptions solverOptions = new SolverOptions();

    @Override
    public Integer call() throws IOException {
        Settings settings = solverOptions.toSettings().toBuilder()
                .listener(new IterationLog(terminal(), true))
                .build();
        Problem problem = modelOptions.read(modelFile, terminal()::warn);
        if (!(problem instanceof Program program)) {
            throw new IllegalArgumentException(
                    modelFile + ": only a program has rows to name, but this is: " + problem);
        }
        if (conflictFile != null) {
            OutputPaths.requireUsable(conflictFile, modelFile);
        }
        terminal().showActivity("looking for a conflict");
        terminal().setSolving(true);
        Explanation explanation = Slackline.explain(program, settings);
        terminal().showActivity("");
        terminal().print(json ? json(explanation) : text(program, explanation));
        if (conflictFile != null && explanation.conflict().isPresent()) {
            ModelFiles.write(explanation.conflict().get().subsystem(), conflictFile, terminal()::warn);
        } else if (conflictFile != null) {
            terminal().warn(conflictFile + " was not written, since no conflict was found");
        }
        return ExitCodes.of(explanation.result().status());
    }

    private String text(Program program, Explanation explanation) {
        Result result = explanation.result();
        StringJoiner text = new StringJoiner(System.lineSeparator() + "  ");
        String heading = modelFile + ": " + result.status().id();
        if (explanation.conflict().isPresent()) {
            Conflict conflict = explanation.conflict().get();
            text.add(heading + "; these cannot all hold, and "
                    + (conflict.irreducible()
                            ? "without any one the rest can"
                            : "the search was cut short, so the set may be reducible"));
            conflict.toString().lines().forEach(text::add);
        } else if (result.status() == Status.UNBOUNDED) {
            text.add(heading + "; this move stays feasible and improves the objective, however often it is made");
            new RayNames(program, result).inFull().forEach(text::add);
        } else {
            text.add(heading + (result.isOptimal() ? ", so there is no conflict" : "; no conflict was found"));
        }
        return text.toString();
    }

    private String json(Explanation explanation) {
        return Json.line(out -> {
            out.name("file").value(modelFile.toString());
            out.name("status").value(explanation.result().status().id());
            if (explanation.conflict().isPresent()) {
                Program part = explanation.conflict().get().subsystem();
                out.name("irreducible").value(explanation.conflict().get().irreducible());
                writeBounds(out.name("rows"), part.rowNames(), part::rowLower, part::rowUpper);
                writeBounds(out.name("bounds"), part.columnNames(), part::lower, part::upper);
            }
        });
    }

    private static void writeBounds(
            JsonWriter out, List<String> names, IntToDoubleFunction lower, IntToDoubleFunction upper)
            throws IOException {
        out.beginArray();
        for (int k = 0; k < names.size(); k++) {
            if (Double.isFinite(lower.applyAsDouble(k)) || Double.isFinite(upper.applyAsDouble(k))) {
                out.beginObject().name("name").value(names.get(k));
                Json.number(out, "lower", lower.applyAsDouble(k));
                Json.number(out, "upper", upper.applyAsDouble(k));
                out.endObject();
            }
        }
        out.endArray();
    }
}

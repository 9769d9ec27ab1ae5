package dev.slackline.cli;

import dev.slackline.Slackline;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.sparse.internal.WarmUp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline solve}. */
@Command(
        name = "solve",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Solves each FILE in turn, and checks the answer on the model as given.",
        footer = {
            "",
            "Exit codes: 0 optimal; 3 infeasible or unbounded; 4 no claim (a limit, a stall, Ctrl-C) or no vertex; 2 bad input.",
            "",
            "Examples:",
            "  slackline solve examples/power-dispatch.mps --solution answer.csv",
            "  slackline solve --json --linear-solver iterative examples/membrane"
        })
final class SolveCommand extends Subcommand {
    /** A smaller model, even a compressed one, is solved before a warm-up would help. */
    private static final long LARGE_FILE_BYTES = 30_000;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "A program (.mps, .qps, .lp), a conic program (.cbf), an SDP (.dat-s), a model in AMPL's format (.nl), or a folder of .mtx files for an LCP: M and q, or P, Q and a; with mu too it is a contact problem. Files may be compressed with gzip or bzip2.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final SolveOutputs outputs = new SolveOutputs();

    @Option(names = "--start", paramLabel = "FILE", description = "Start from an earlier solution file.")
    private @Nullable Path startFile;

    @Option(
            names = "--json",
            description = "Print one line of JSON for each FILE, and nothing else, on standard output.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Leave out the iteration log.")
    private boolean quiet;

    @Mixin
    private final VertexOptions vertexOptions = new VertexOptions();

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private final SolverOptions solverOptions = new SolverOptions();

    /**
     * Returns the command for a line that has only models, --json and --quiet. Setting up the parser takes longer than a
     * small solve does.
     */
    static Optional<SolveCommand> ofPlainLine(String... arguments) {
        SolveCommand command = new SolveCommand();
        for (int k = 1; k < arguments.length; k++) {
            String word = arguments[k];
            if (word.equals("--json") && !command.json) {
                command.json = true;
            } else if ((word.equals("-q") || word.equals("--quiet")) && !command.quiet) {
                command.quiet = true;
            } else if (!word.startsWith("-") && new File(word).exists()) {
                command.files.add(Path.of(word));
            } else {
                return Optional.empty();
            }
        }
        return command.files.isEmpty() ? Optional.empty() : Optional.of(command);
    }

    @Override
    public Integer call() {
        try {
            return solveAll();
        } catch (IOException unusable) {
            terminal().error(String.valueOf(unusable.getMessage()));
            return ExitCodes.BAD_INPUT;
        }
    }

    private int solveAll() throws IOException {
        Settings settings = vertexOptions.applyTo(solverOptions.toSettings());
        outputs.requireUsable(files, vertexOptions.target());
        if (startFile != null && vertexOptions.readsBasis()) {
            throw new IllegalArgumentException("--start and --read-basis each give a start; choose one");
        }
        int exitCode = ExitCodes.SUCCESS;
        for (Path file : files) {
            terminal().setSolving(false);
            exitCode =
                    Math.max(exitCode, terminal().isCancelled() ? ExitCodes.NO_CLAIM : solveOrExplain(file, settings));
            if (terminal().isCancelled()) {
                break;
            }
        }
        return exitCode;
    }

    private int solveOrExplain(Path file, Settings settings) {
        try {
            return solve(file, settings);
        } catch (IOException failure) {
            terminal().error(String.valueOf(failure.getMessage()));
            return ExitCodes.BAD_INPUT;
        } catch (IllegalArgumentException unsuitable) {
            terminal().error(file + ": " + unsuitable.getMessage());
            return ExitCodes.BAD_INPUT;
        } catch (OutOfMemoryError exhausted) {
            terminal().error(file + ": " + Memory.advice());
            Result none = Reports.ofFailure(Status.OUT_OF_MEMORY, settings);
            terminal().print(json ? Reports.json(file, none, 0) : Reports.summary(file.toString(), null, none));
            return ExitCodes.NO_CLAIM;
        } finally {
            terminal().showActivity("");
        }
    }

    private int solve(Path file, Settings settings) throws IOException {
        terminal().showActivity(quiet ? "" : "reading " + file.getFileName());
        if (settings.threads() > 1 && isLarge(file)) {
            WarmUp.startOnce();
        }
        long start = System.nanoTime();
        Problem problem = modelOptions.read(file, terminal()::warn);
        double readSeconds = (System.nanoTime() - start) / 1e9;
        if (!quiet) {
            terminal().error(String.format(Locale.US, "%s: %s, read in %.2f s", file, problem, readSeconds));
        }
        terminal().showActivity(quiet ? "" : "setting up");
        Solution from = startFile == null
                ? vertexOptions.readStart(problem, terminal()::warn)
                : SolutionFiles.read(startFile, problem).point();
        Settings logged = outputs.applyTo(settings.toBuilder())
                .listener(new IterationLog(terminal(), quiet))
                .build();
        terminal().setSolving(true);
        Result result = from == null ? Slackline.solve(problem, logged) : Slackline.solve(problem, logged, from);
        terminal().showActivity("");
        if (result.status() == Status.OUT_OF_MEMORY) {
            terminal().error(file + ": " + Memory.advice());
        }
        result.statistics().substitutions().forEach(substitution -> terminal().warn(file + ": " + substitution));
        terminal()
                .print(
                        json
                                ? Reports.json(file, result, readSeconds)
                                : Reports.summary(file.toString(), problem, result));
        outputs.write(file, problem, settings, solverOptions.innerRuleName(), result);
        vertexOptions.write(problem, result.solution(), terminal()::warn);
        boolean isShort = result.isOptimal() && !VertexOptions.areMet(settings, result.solution());
        return isShort ? ExitCodes.NO_CLAIM : ExitCodes.of(result.status());
    }

    private static boolean isLarge(Path file) {
        File[] parts = file.toFile().listFiles();
        return Stream.of(parts == null ? new File[] {file.toFile()} : parts)
                .anyMatch(part -> part.length() > LARGE_FILE_BYTES);
    }
}

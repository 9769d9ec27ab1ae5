package dev.slackline.cli;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Program;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.spark.ParquetFolders;
import dev.slackline.spark.SparkProgram;
import dev.slackline.spark.SparkResult;
import dev.slackline.spark.internal.program.SparkDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline-spark solve}. */
@Command(
        name = "solve",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Solves each FILE in turn, and checks the answer on the model as given. There is no presolve.",
        footer = {
            "",
            "Exit codes: 0 optimal; 3 infeasible or unbounded; 4 no claim (a limit, a stall, Ctrl-C); 2 bad input."
        })
final class SparkSolveCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "A linear program (.mps, .lp), or a folder or URL with the Parquet tables columns and rows. For those, --solution names a new folder.")
    private List<String> models = new ArrayList<>();

    @Mixin
    private final SparkOptions spark = new SparkOptions();

    @Mixin
    private final SolveOutputs outputs = new SolveOutputs();

    @Option(
            names = "--json",
            description = "Print one line of JSON for each FILE, and nothing else, on standard output.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Leave out the iteration log.")
    private boolean quiet;

    @Option(names = "--relax", description = "Ignore integrality. Without this an integer model is refused.")
    private boolean relax;

    @Option(
            names = {"--vertex", "--ranges"},
            hidden = true)
    private boolean vertex;

    @Option(
            names = {"--start", "--read-basis", "--write-basis"},
            hidden = true)
    private List<String> starts = new ArrayList<>();

    @Mixin
    private final SolverOptions solverOptions = new SolverOptions();

    private final Terminal terminal;

    SparkSolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Settings settings =
                solverOptions.toSettings().toBuilder().vertex(vertex).build();
        SparkDriver.requireAvailable(settings);
        if (!starts.isEmpty()) {
            throw new IllegalArgumentException("a solve on Spark takes no start and has no basis");
        }
        if (models.size() > 1 || !isParquet(models.get(0))) {
            outputs.requireUsable(models.stream().map(Path::of).toList(), null);
        }

        int exitCode = ExitCodes.SUCCESS;
        try (spark) {
            for (String model : models) {
                int code = terminal.isCancelled()
                        ? ExitCodes.NO_CLAIM
                        : SparkFailures.reporting(
                                model,
                                terminal,
                                () -> isParquet(model)
                                        ? solveFolder(model, settings)
                                        : solveFile(Path.of(model), settings));
                exitCode = Math.max(exitCode, code);
            }
        }
        return exitCode;
    }

    static Program readProgram(Path file, boolean relax, Terminal terminal) throws IOException {
        if (ModelFiles.read(file, new ReadOptions(relax, terminal::warn)) instanceof Program program) {
            return program;
        }
        throw new IllegalArgumentException("Spark takes linear programs only");
    }

    private static boolean isParquet(String model) {
        return model.contains("://") || Files.isDirectory(Path.of(model));
    }

    private int solveFile(Path file, Settings settings) throws IOException {
        long start = System.nanoTime();
        Program program = readProgram(file, relax, terminal);
        double readSeconds = (System.nanoTime() - start) / 1e9;

        try (SparkResult answer =
                solve(SparkProgram.of(spark.session(), program), outputs.applyTo(settings.toBuilder()))) {
            Result result = CollectedResult.of(answer, program);
            report(file.toString(), program, result, answer, readSeconds);
            outputs.write(file, program, settings, solverOptions.innerRuleName(), result);
            return ExitCodes.of(result.status());
        }
    }

    private int solveFolder(String folder, Settings settings) throws IOException {
        Optional<String> target = outputs.solutionOnly();
        SparkSession session = spark.session();
        long start = System.nanoTime();
        SparkProgram program = ParquetFolders.read(session, folder);
        double readSeconds = (System.nanoTime() - start) / 1e9;
        if (target.isPresent()) {
            ParquetFolders.requireEmpty(session, target.get());
        }

        try (SparkResult answer = solve(program, settings.toBuilder())) {
            report(folder, null, CollectedResult.withoutVectors(answer), answer, readSeconds);
            if (target.isPresent()) {
                ParquetFolders.write(answer, target.get());
            }
            return ExitCodes.of(answer.status());
        }
    }

    private SparkResult solve(SparkProgram program, Settings.Builder settings) {
        terminal.showActivity(quiet ? "" : "dealing the columns");
        terminal.setSolving(true);
        return program.solve(
                settings.listener(new IterationLog(terminal, quiet)).build());
    }

    private void report(
            String model, @Nullable Program program, Result result, SparkResult answer, double readSeconds) {
        terminal.showActivity("");
        if (result.status() == Status.OUT_OF_MEMORY) {
            terminal.error(
                    model + ": out of memory; add executors, or raise spark.executor.memory or the driver's heap");
        }
        Json.Members ofSpark = out -> {
            out.name("partitions").value(answer.partitions());
            out.name("sparkJobs").value(answer.sparkJobs());
        };
        terminal.print(
                json ? Reports.json(model, result, readSeconds, ofSpark) : Reports.summary(model, program, result));
    }
}

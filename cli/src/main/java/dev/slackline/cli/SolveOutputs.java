package dev.slackline.cli;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Problem;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.study.internal.RunLog;
import dev.slackline.study.internal.SingleRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code solve} can write. */
final class SolveOutputs {
    @Option(
            names = "--solution",
            paramLabel = "FILE",
            description = "Write the answer: JSON if FILE ends in .json, otherwise a CSV table with the model's names.")
    private @Nullable String solutionName;

    @Option(names = "--trace", paramLabel = "FILE", description = "Write a CSV row for each Newton solve.")
    private @Nullable Path traceFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with plots of the run.")
    private @Nullable Path reportFile;

    private @Nullable RunLog log;

    /** Throws before any work is spent if a file could not be written afterwards. */
    void requireUsable(List<Path> models, @Nullable Path basisFile) throws IOException {
        Set<Path> taken = new HashSet<>();
        Path solutionFile = solutionName == null ? null : Path.of(solutionName);
        for (Path file : Stream.of(solutionFile, traceFile, reportFile, basisFile)
                .filter(Objects::nonNull)
                .toList()) {
            if (models.size() > 1) {
                throw new IllegalArgumentException(
                        "--solution, --write-basis, --trace and --report each hold one answer, but there are "
                                + models.size() + " files");
            }
            if (!taken.add(file.toAbsolutePath().normalize())) {
                throw new IllegalArgumentException(file + " is named for two outputs");
            }
            OutputPaths.requireUsable(file, models.get(0));
        }
    }

    /** Returns where the answer is to go, for a model that is in no file, and so can have no trace or report. */
    Optional<String> solutionOnly() {
        if (traceFile != null || reportFile != null) {
            throw new IllegalArgumentException("--trace and --report need a model file, and not a folder of Parquet");
        }
        return Optional.ofNullable(solutionName);
    }

    /** Asks the solver for what the files need. */
    Settings.Builder applyTo(Settings.Builder builder) {
        if (traceFile != null || reportFile != null) {
            log = new RunLog(1);
            builder.trace(log);
        }
        return builder;
    }

    void write(Path model, Problem problem, Settings settings, String innerRule, Result result) throws IOException {
        if (solutionName != null) {
            SolutionFiles.write(result.toSaved(), problem, Path.of(solutionName));
        }
        if (log != null) {
            SingleRun run = new SingleRun(model, problem, settings, innerRule, result, log);
            if (traceFile != null) {
                run.writeTrace(traceFile);
            }
            if (reportFile != null) {
                run.writeReport(reportFile);
            }
        }
    }
}

package dev.slackline.cli;

import dev.slackline.ipm.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every kind of solve shares. */
final class LimitOptions {
    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Relative error on the problem as given (default 1e-8; SDP 1e-7; LCP 1e-6).")
    private @Nullable Double tolerance;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop each solve after this time, with its best point (default none; in a study 60).")
    private @Nullable Double timeLimit;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Most outer iterations (default 500; more for the papers' methods), or for a plain linear"
                    + " system most Krylov iterations (default 10000).")
    private @Nullable Integer maxIterations;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use (default: all processors). The answer does not depend on it.")
    private int threads = Settings.defaults().threads();

    Settings.Builder toBuilder() {
        Settings.Builder builder = Settings.builder().threads(threads);
        if (maxIterations != null) {
            builder.maxIterations(maxIterations);
        }
        if (tolerance != null) {
            builder.tolerance(tolerance);
        }
        if (timeLimit != null) {
            if (!(timeLimit >= 0)) {
                throw new IllegalArgumentException(
                        "the time limit must be a number of seconds from 0 up, not " + timeLimit);
            }
            builder.timeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
        }
        return builder;
    }
}

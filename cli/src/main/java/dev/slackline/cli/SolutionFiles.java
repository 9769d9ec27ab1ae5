package dev.slackline.cli;

import dev.slackline.ipm.Result;
import dev.slackline.problems.Problem;
import dev.slackline.sparse.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Solution files: JSON if the name says so, and otherwise a table. */
final class SolutionFiles {
    /** The version of both formats. */
    static final int FORMAT_VERSION = 1;

    private SolutionFiles() {}

    static void write(Path file, Problem problem, Result result) throws IOException {
        boolean json = file.toString().toLowerCase(Locale.ROOT).matches(".*\\.json(\\.gz)?");
        TextOutput.write(file, out -> {
            if (json) {
                JsonSolution.write(out, problem, result);
            } else {
                TableSolution.write(out, problem, result);
            }
        });
    }
}

package dev.slackline.cli;

import dev.slackline.ipm.Settings;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.io.BasisFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} for a vertex, its ranges and its basis. */
final class VertexOptions {
    @Option(names = "--vertex", description = "End a linear program at a vertex, with its basis.")
    private boolean vertex;

    @Option(
            names = "--ranges",
            description = "Also find how far each cost and active bound may move, and print a table. Implies --vertex.")
    private boolean ranges;

    @Option(
            names = "--read-basis",
            paramLabel = "FILE",
            description = "Start the simplex method from a basis file, in MPS or HiGHS format. Implies --vertex.")
    private @Nullable Path source;

    @Option(names = "--write-basis", paramLabel = "FILE", description = "Write an MPS basis file. Implies --vertex.")
    private @Nullable Path target;

    Settings applyTo(Settings settings) {
        return settings.toBuilder()
                .vertex(vertex || source != null || target != null)
                .ranges(ranges)
                .build();
    }

    @Nullable
    Path target() {
        return target;
    }

    boolean readsBasis() {
        return source != null;
    }

    /** Returns null if there is no file, or if the problem is one that the solver will refuse. */
    @Nullable
    Solution readStart(Problem problem, Consumer<String> warnings) throws IOException {
        return source != null && problem instanceof Program program
                ? BasisFiles.read(source, program, warnings).asStartFor(program)
                : null;
    }

    void write(Problem problem, Solution answer, Consumer<String> warnings) throws IOException {
        if (target == null) {
            return;
        }
        if (answer.basis().isPresent()) {
            BasisFiles.write(answer.basis().get(), (Program) problem, target, warnings);
        } else {
            warnings.accept(target + " was not written, since there is no optimal basis");
        }
    }

    /** Tells whether an answer has all that was asked for. */
    static boolean areMet(Settings settings, Solution answer) {
        return (!settings.vertex() || answer.basis().isPresent())
                && (!settings.ranges() || answer.sensitivity().isPresent());
    }
}

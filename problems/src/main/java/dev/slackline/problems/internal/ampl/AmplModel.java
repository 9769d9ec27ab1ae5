package dev.slackline.problems.internal.ampl;

import dev.slackline.problems.Problem;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.Solution;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem from a .nl file, which can write its answer as the .sol file that goes with it. */
public final class AmplModel {
    private final NlHeader header;
    private final Problem problem;
    private final @Nullable NlSystem system;

    private AmplModel(NlModel model) {
        header = model.header;
        NlProgram program = new NlProgram(model);
        boolean isSystem = model.hasPairs()
                || (!model.hasObjective() && program.unsuitableRow().isPresent());
        system = isSystem ? new NlSystem(model) : null;
        problem = system == null ? program.toProblem() : system.toProblem();
    }

    public static AmplModel read(Path path, ReadOptions options) throws InputFault {
        try {
            return new AmplModel(new NlReader(path, options).read());
        } catch (IllegalArgumentException unsuitable) {
            throw new InputFault(path.toString(), 0, String.valueOf(unsuitable.getMessage()));
        }
    }

    /** Returns the file with the stub of a .nl file and another suffix. */
    public static Path beside(Path model, String suffix) {
        return Path.of(model.toString().replaceFirst("(?i)\\.nl(\\.gz|\\.bz2)?$", "") + suffix);
    }

    public Problem problem() {
        return problem;
    }

    /** Writes a solution of {@link #problem} as text. A system of pairs and equations has no duals. */
    public void writeAnswer(Path file, String message, SavedStatus status, Solution solution) throws IOException {
        double[] values =
                system == null ? Arrays.copyOf(solution.x(), header.variables()) : system.restore(solution.x());
        double[] duals = Arrays.copyOf(solution.y(), system == null ? header.constraints() : 0);
        List<String> options = header.options();
        int whole = header.hasTolerance() ? options.size() - 1 : options.size();
        List<String> lines = new ArrayList<>(List.of(message, "", "Options"));
        lines.add(Integer.toString(header.hasTolerance() ? whole + 2 : whole));
        lines.addAll(options.subList(0, whole));
        IntStream.of(header.constraints(), duals.length, header.variables(), values.length)
                .mapToObj(Integer::toString)
                .forEach(lines::add);
        lines.addAll(options.subList(whole, options.size()));
        DoubleStream.concat(Arrays.stream(duals), Arrays.stream(values))
                .mapToObj(Decimals::format)
                .forEach(lines::add);
        lines.add("objno 0 " + codeOf(status));
        TextOutput.write(file, out -> out.write(String.join("\n", lines) + "\n"));
    }

    /** Callers take the codes from 100 to 199 for optimal, so a point that has not passed the check is a failure. */
    private static int codeOf(SavedStatus status) {
        return switch (status) {
            case OPTIMAL -> 0;
            case INFEASIBLE -> 200;
            case UNBOUNDED -> 300;
            case ITERATION_LIMIT -> 400;
            case TIME_LIMIT -> 401;
            case CANCELLED -> 402;
            case STALLED -> 500;
            case INACCURATE -> 501;
            case OUT_OF_MEMORY -> 502;
        };
    }
}

package dev.slackline.cli;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.program.Convexity;
import dev.slackline.ipm.internal.program.RayRepair;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Residuals;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline check}. */
@Command(
        name = "check",
        description = "Checks a solution file against a model: its certificate if it has one, and otherwise its point.",
        footer = {"", "Exit codes: 0 it holds; 4 it does not; 2 bad input."})
final class CheckCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model, as for solve.")
    private Path modelFile = Path.of("");

    @Parameters(index = "1", paramLabel = "SOLUTION", description = "A file as solve --solution writes it.")
    private Path solutionFile = Path.of("");

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Relative error to allow (default 1e-8; SDP 1e-7; LCP 1e-6).")
    private @Nullable Double tolerance;

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    private final Terminal terminal;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Settings settings = tolerance == null
                ? Settings.defaults()
                : Settings.builder().tolerance(tolerance).build();
        Problem problem = modelOptions.read(modelFile, terminal::warn);
        SavedSolution saved = SolutionFiles.read(solutionFile, problem);
        Residuals residuals = problem.check(saved.point());
        boolean holds = holds(problem, saved, residuals, settings.tolerance(problem));
        if (json) {
            terminal.print(Json.line(out -> {
                out.name("claim").value(saved.claim().id());
                out.name("holds").value(holds);
                Json.number(out, "objective", residuals.objective());
                Json.residuals(out, residuals);
            }));
        } else {
            terminal.print(solutionFile + ": " + (holds ? "proved " : "not proved ")
                    + saved.claim().id());
            if (saved.claim() == Status.OPTIMAL) {
                terminal.print(Reports.describe(residuals));
            }
        }
        return holds ? ExitCodes.SUCCESS : ExitCodes.NO_CLAIM;
    }

    private static boolean holds(Problem problem, SavedSolution saved, Residuals residuals, double tolerance) {
        if (saved.claim() == Status.OPTIMAL) {
            if (problem instanceof Program program) {
                Convexity.require(program, Workers.serial());
            }
            return residuals.worst() <= tolerance;
        }
        double[] ray = saved.ray().orElseThrow().toArray();
        Predicate<double[]> proves = saved.claim() == Status.INFEASIBLE
                ? version -> problem.isProvedInfeasibleBy(version, tolerance)
                : version -> residuals.primal() <= tolerance && problem.isImprovingRay(version, tolerance);
        // A ray from elsewhere may have noise where it should have zeros.
        return RayRepair.firstProof(ray, Vectors.of(ray.length, k -> Math.abs(ray[k])), proves, null) != null;
    }
}

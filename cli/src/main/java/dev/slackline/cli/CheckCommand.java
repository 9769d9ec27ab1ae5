package dev.slackline.cli;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.program.Convexity;
import dev.slackline.ipm.internal.termination.RayRepair;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.nio.file.Path;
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
final class CheckCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model, as for solve.")
    private Path modelFile = Path.of("");

    @Parameters(index = "1", paramLabel = "SOLUTION", description = "A file as solve --solution writes it.")
    private Path solutionFile = Path.of("");

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Relative error to allow (default 1e-8; SDP 1e-7; LCP and contact 1e-6).")
    private @Nullable Double tolerance;

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() throws IOException {
        Settings settings = tolerance == null
                ? Settings.defaults()
                : Settings.builder().tolerance(tolerance).build();
        Problem problem = modelOptions.read(modelFile, terminal()::warn);
        SavedSolution saved = SolutionFiles.read(solutionFile, problem);
        Residuals residuals = problem.check(saved.point());
        // Any point without a ray is put forward as optimal.
        SavedStatus claim = saved.status().needsRay() ? saved.status() : SavedStatus.OPTIMAL;
        boolean holds = holds(problem, saved, residuals, settings.tolerance(problem));
        if (json) {
            terminal().print(Json.line(out -> {
                out.name("claim").value(Ids.of(claim));
                out.name("holds").value(holds);
                Json.number(out, "objective", residuals.objective());
                Json.residuals(out, residuals);
            }));
        } else {
            terminal().print(solutionFile + ": " + (holds ? "proved " : "not proved ") + Ids.of(claim));
            if (claim == SavedStatus.OPTIMAL) {
                terminal().print(Reports.describe(residuals));
            }
        }
        return holds ? ExitCodes.SUCCESS : ExitCodes.NO_CLAIM;
    }

    private boolean holds(Problem problem, SavedSolution saved, Residuals residuals, double tolerance) {
        if (!saved.status().needsRay()) {
            if ((problem instanceof ConicProgram conic ? conic.linearPart() : problem) instanceof Program program) {
                Convexity.require(program, Workers.serial())
                        .ifPresent(warning -> terminal().warn(modelFile + ": " + warning));
            }
            return residuals.worst() <= tolerance;
        }
        double[] ray = saved.ray().orElseThrow();
        Predicate<double[]> proves = saved.status() == SavedStatus.INFEASIBLE
                ? version -> problem.isProvedInfeasibleBy(version, tolerance)
                : version -> residuals.primal() <= tolerance && problem.isImprovingRay(version, tolerance);
        // A ray from elsewhere may have noise where it should have zeros.
        return RayRepair.versions(ray, Vectors.of(ray.length, k -> Math.abs(ray[k]))).stream()
                .anyMatch(proves);
    }
}

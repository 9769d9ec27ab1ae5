package dev.slackline.cli;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Loops;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A result as a line of JSON, or as a few lines for people. Numbers are formatted in {@link Locale#US}, since any other
 * locale, the root too, makes Java load its locale data at every start.
 */
final class Reports {
    private Reports() {}

    /** Stands in for the result of a model that could not even be read. */
    static Result ofFailure(Status status, Settings settings) {
        double[] none = {};
        Residuals unknown = new Residuals(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        Statistics nothing = new Statistics(0, 0, 0, 0, settings.method().id(), List.of(), Loops.FASTEST.description());
        return new Result(status, Solution.of(none, none, none), unknown, Optional.empty(), nothing);
    }

    static String json(Path file, Result result, double readSeconds) {
        return json(file.toString(), result, readSeconds, out -> {});
    }

    static String json(String file, Result result, double readSeconds, Json.Members more) {
        Statistics statistics = result.statistics();
        return Json.line(out -> {
            out.name("file").value(file);
            out.name("status").value(result.status().id());
            Json.number(out, "objective", result.objective());
            Json.residuals(out, result.residuals());
            out.name("iterations").value(statistics.iterations());
            out.name("krylovIterations").value(statistics.krylovIterations());
            out.name("directSteps").value(statistics.directSteps());
            out.name("factorizations").value(statistics.factorizations());
            out.name("peakFactorNonzeros").value(statistics.peakFactorNonzeros());
            out.name("vertex").value(result.solution().basis().isPresent());
            out.name("simplexSteps").value(statistics.simplexSteps());
            out.name("vertexSeconds").value(statistics.vertexSeconds());
            out.name("readSeconds").value(readSeconds);
            out.name("solveSeconds").value(statistics.seconds());
            out.name("method").value(statistics.method());
            Json.strings(out, "preconditioners", statistics.preconditioners());
            out.name("backend").value(statistics.backend());
            Json.strings(out, "substitutions", statistics.substitutions());
            more.writeTo(out);
        });
    }

    static String summary(String file, @Nullable Problem problem, Result result) {
        Statistics statistics = result.statistics();
        StringJoiner lines = new StringJoiner(System.lineSeparator());
        lines.add(file + ": " + result.status().id());
        if (result.certificate().isPresent()) {
            lines.add("  proof       a ray, checked on the model as given; --solution writes it");
            if (problem instanceof Program program) {
                lines.add(new RayNames(program, result).inBrief());
            }
        } else {
            lines.add(describe(result.residuals()));
        }
        lines.add(String.format(
                Locale.US,
                "  work        %d iterations, %d inner, %.2f s",
                statistics.iterations(),
                statistics.krylovIterations(),
                statistics.seconds()));
        if (result.solution().basis().isPresent()) {
            lines.add(String.format(
                    Locale.US,
                    "  vertex      %d simplex steps, %.2f s of that time",
                    statistics.simplexSteps(),
                    statistics.vertexSeconds()));
        }
        if (problem instanceof Program program
                && result.solution().sensitivity().isPresent()) {
            lines.add(RangeTable.of(program, result.solution()));
        }
        return lines.toString();
    }

    static String describe(Residuals residuals) {
        String errors = String.format(
                Locale.US,
                "  errors      primal %.1e, dual %.1e, gap %.1e",
                residuals.primal(),
                residuals.dual(),
                residuals.gap());
        return Double.isNaN(residuals.objective())
                ? errors
                : String.format(Locale.US, "  objective   %.10g%n%s", residuals.objective(), errors);
    }
}

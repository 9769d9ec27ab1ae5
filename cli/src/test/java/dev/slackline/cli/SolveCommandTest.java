package dev.slackline.cli;

import static dev.slackline.cli.Invocation.DISPATCH;
import static dev.slackline.cli.Invocation.MEMBRANE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.slackline.plugins.Arguments;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    @Test
    void printsOneLineOfJsonWithEveryKey() {
        Invocation run = Invocation.of("solve", "--json", "--quiet", DISPATCH);
        assertThat(run.json().keySet())
                .contains(
                        "status",
                        "objective",
                        "primalResidual",
                        "dualResidual",
                        "gap",
                        "iterations",
                        "krylovIterations")
                .contains("directSteps", "readSeconds", "solveSeconds", "method", "preconditioners", "backend");
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theLogIsAligned() {
        List<String> rows = Invocation.of("solve", DISPATCH)
                .err()
                .lines()
                .filter(line -> line.endsWith(" direct"))
                .toList();
        assertThat(rows)
                .hasSizeGreaterThan(3)
                .allMatch(row -> row.length() == rows.get(0).length());
    }

    @Test
    void theJsonSaysWhatWasUsed() {
        JsonObject iterative = Invocation.of("solve", "--json", "--preconditioner", "ssor", MEMBRANE)
                .json();
        assertThat(iterative.get("preconditioners").toString()).isEqualTo("[\"ssor\"]");
        assertThat(iterative.get("directSteps").getAsInt()).isZero();
        assertThat(iterative.get("objective").isJsonNull()).isTrue();
        assertThat(Invocation.of("solve", "--json", "--linear-solver", "dense", DISPATCH)
                        .json()
                        .get("backend")
                        .getAsString())
                .endsWith("+java-blocked");
    }

    @Test
    void aPreconditionerIsFoundOnTheClassPath() {
        JsonObject result = Invocation.of("solve", "--json", "--preconditioner", "plugged", MEMBRANE)
                .json();
        assertThat(result.get("preconditioners").toString()).isEqualTo("[\"plugged\"]");
    }

    @Test
    void theHighestExitCodeOfSeveralFilesCounts() throws IOException {
        Path infeasible = Files.writeString(folder.resolve("no.lp"), "min x\nst\nx <= -1\nend");
        Invocation run = Invocation.of("solve", "--json", infeasible, folder.resolve("missing.mps"), DISPATCH);
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out()).hasLineCount(2);
        assertThat(run.err()).contains("missing.mps: no such file");
        assertThat(Invocation.of("solve", "--max-iterations", 1, DISPATCH).exitCode())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({
        "--method, simplex, inexact-kmm",
        "--tolerance, 0, tolerance",
        "--threads, 0, threads",
        "--inner-rule, gap:x, not a number",
        "--param, beta=1, correctors",
        "--time-limit, -1, time limit",
        "--presolve, maybe, off",
        "--colour, red, --colour"
    })
    void aBadOptionIsNamed(String option, String value, String cause) {
        Invocation.of("solve", option, value, DISPATCH).assertRefused(cause);
    }

    @Test
    void anUnwritablePathIsReportedBeforeTheSolve() throws IOException {
        Invocation run = Invocation.of("solve", "--solution", folder.resolve("absent/answer.json"), DISPATCH);
        run.assertRefused("does not exist");
        assertThat(run.err()).hasLineCount(1);
        Path model = Files.copy(Path.of(DISPATCH), folder.resolve("model.mps"));
        Invocation.of("solve", "--solution", model, model).assertRefused("the model itself");
    }

    /** A preconditioner that the test resources offer as a service. */
    public static final class Plugged implements PreconditionerProvider {
        @Override
        public String id() {
            return "plugged";
        }

        @Override
        public SystemPreconditioner create(SystemMatrix matrix, Arguments arguments) {
            return Preconditioners.JACOBI.create(matrix);
        }
    }
}

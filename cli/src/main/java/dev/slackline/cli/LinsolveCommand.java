package dev.slackline.cli;

import com.google.gson.stream.JsonWriter;
import dev.slackline.ipm.NewtonSolve;
import dev.slackline.ipm.Settings;
import dev.slackline.krylov.Spectrum;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.io.MatrixMarket;
import dev.slackline.study.internal.linear.LinearSolution;
import dev.slackline.study.internal.linear.LinearSystem;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline linsolve}. */
@Command(
        name = "linsolve",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Solves a plain linear system Ax = b by a preconditioned Krylov method.",
        footer = {"", "Exit codes: 0 converged; 4 not; 2 bad input, or a solver that does not suit the matrix."})
final class LinsolveCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "A.mtx", description = "A square matrix in Matrix Market format.")
    private Path matrixFile = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "b.mtx",
            description = "The right-hand side. The default is A times a random x of a fixed seed.")
    private @Nullable Path sideFile;

    @Option(names = "--solution", paramLabel = "FILE", description = "Write x in Matrix Market format.")
    private @Nullable Path solutionFile;

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Mixin
    private final KrylovOptions krylovOptions = new KrylovOptions();

    @Mixin
    private final LimitOptions limits = new LimitOptions();

    @Override
    public Integer call() throws IOException {
        Settings settings = krylovOptions
                .applyTo(limits.toBuilder())
                .listener(new IterationLog(terminal(), true))
                .build();
        if (solutionFile != null) {
            OutputPaths.requireUsable(solutionFile, matrixFile);
            OutputPaths.requireDistinct(solutionFile, Objects.requireNonNullElse(sideFile, matrixFile));
        }
        terminal().showActivity("solving " + matrixFile.getFileName());
        CsrMatrix matrix = MatrixMarket.readMatrix(matrixFile);
        LinearSystem system = sideFile == null
                ? LinearSystem.withRandomSolution(matrix)
                : new LinearSystem(matrix, MatrixMarket.readVector(sideFile));
        terminal().setSolving(true);
        LinearSolution solved = system.solve(settings);
        terminal().showActivity("");
        terminal().print(json ? Json.line(out -> writeJson(out, solved)) : summary(solved));
        if (solutionFile != null) {
            MatrixMarket.write(solved.solution().x(), solutionFile);
        }
        return solved.figures().accepted() ? ExitCodes.SUCCESS : ExitCodes.NO_CLAIM;
    }

    private void writeJson(JsonWriter out, LinearSolution solved) throws IOException {
        NewtonSolve figures = solved.figures();
        out.name("file").value(matrixFile.toString());
        out.name("status").value(solved.status());
        Json.number(out, "relativeResidual", solved.relativeResidual());
        out.name("krylovIterations").value(figures.krylovIterations());
        out.name("krylov").value(Ids.of(solved.krylov()));
        out.name("preconditioner").value(figures.linearSolver());
        out.name("preconditionerNonzeros").value(figures.preconditionerNonzeros());
        out.name("setUpSeconds").value(figures.setUpSeconds());
        out.name("solveSeconds").value(figures.solveSeconds());
        Json.number(
                out,
                "smallestEigenvalue",
                figures.spectrum().map(Spectrum::smallest).orElse(Double.NaN));
        Json.number(
                out,
                "largestEigenvalue",
                figures.spectrum().map(Spectrum::largest).orElse(Double.NaN));
    }

    private String summary(LinearSolution solved) {
        NewtonSolve figures = solved.figures();
        String spectrum = figures.spectrum()
                .map(ends ->
                        String.format(Locale.ROOT, "%n  spectrum    %.3g to %.3g", ends.smallest(), ends.largest()))
                .orElse("");
        return String.format(
                Locale.ROOT,
                "%s: %s%n  residual    %.1e of b%n  work        %d iterations of %s with %s; set-up %.2f s, solve %.2f s%s",
                matrixFile,
                solved.status(),
                solved.relativeResidual(),
                figures.krylovIterations(),
                Ids.of(solved.krylov()),
                figures.linearSolver(),
                figures.setUpSeconds(),
                figures.solveSeconds(),
                spectrum);
    }
}

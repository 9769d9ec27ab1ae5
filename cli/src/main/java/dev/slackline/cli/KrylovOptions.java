package dev.slackline.cli;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a linear solver. */
final class KrylovOptions {
    @Option(
            names = "--linear-solver",
            completionCandidates = Choices.OfLinearSolver.class,
            paramLabel = "S",
            description = "auto (default) picks by counted work; iterative never factors the matrix; direct is a sparse"
                    + " and dense a dense factorization.")
    private String linearSolver = "auto";

    @Option(
            names = "--krylov",
            completionCandidates = Choices.OfKrylov.class,
            paramLabel = "ID",
            description = "auto (default), pcg, deflated-pcg, minres or gmres. Naming one implies iterative.")
    private String krylov = "auto";

    @Option(
            names = "--preconditioner",
            completionCandidates = Choices.OfPreconditioner.class,
            paramLabel = "ID[:NAME=VALUE]",
            description =
                    "auto (default), or one that 'slackline preconditioners' lists. Naming one implies iterative.")
    private String preconditioner = "auto";

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    Settings.Builder applyTo(Settings.Builder builder) throws IOException {
        plugins.load();
        builder.linearSolver(Ids.find("linear solver", linearSolver, LinearSolver.class))
                .krylov(Ids.find("Krylov method", krylov, KrylovMethod.class));
        return preconditioner.equalsIgnoreCase("auto")
                ? builder
                : builder.preconditioner(Preconditioners.parse(preconditioner));
    }
}

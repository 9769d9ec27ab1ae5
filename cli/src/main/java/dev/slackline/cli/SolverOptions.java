package dev.slackline.cli;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.sparse.internal.Ids;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that become {@link Settings}. */
final class SolverOptions {
    @Option(
            names = "--method",
            paramLabel = "ID",
            description = "predictor-corrector (default), or a paper's method; 'slackline methods' lists them.")
    private String method = PredictorCorrector.defaults().id();

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "A parameter of the method, such as beta1=0.2. May be repeated.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(
            names = "--linear-solver",
            paramLabel = "S",
            description =
                    "auto (default) picks by counted work; iterative never factors the Newton matrix; direct is a sparse and dense a dense factorization.")
    private String linearSolver = "auto";

    @Option(
            names = "--krylov",
            paramLabel = "ID",
            description = "auto (default), pcg, minres or gmres. Naming one implies iterative.")
    private String krylov = "auto";

    @Option(
            names = "--preconditioner",
            paramLabel = "ID",
            description =
                    "auto (default), none, jacobi, ssor, incomplete-cholesky, approximate-cholesky, heavy-columns, basis, amg, ilu0 or ilut. Naming one implies iterative.")
    private String preconditioner = "auto";

    @Option(
            names = "--inner-rule",
            paramLabel = "ID[:VALUE]",
            description =
                    "When a Krylov solve may stop: adaptive (default), fixed:1e-10 for a plain relative residual, or a paper's rule such as gap:0.001. See docs/inner-rules.md.")
    private @Nullable String innerRule;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Relative error on the model as given (default 1e-8; SDP 1e-7; LCP 1e-6).")
    private @Nullable Double tolerance;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop each solve after this time, with its best point.")
    private @Nullable Double timeLimit;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Most outer iterations (default 500; more for the papers' methods).")
    private @Nullable Integer maxIterations;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use (default: all processors). The answer does not depend on it.")
    private int threads = Settings.defaults().threads();

    @Option(names = "--presolve", paramLabel = "on|off", description = "Simplify a program first (default on).")
    private String presolve = "on";

    @Option(
            names = "--scaling",
            paramLabel = "on|off",
            description = "Equilibrate a program's rows and columns (default on).")
    private String scaling = "on";

    Settings.Builder toBuilder() {
        Settings.Builder builder = Settings.builder()
                .method(
                        parameters.isEmpty()
                                ? Methods.byId(method)
                                : Methods.withParameters(Methods.byId(method), parameters))
                .linearSolver(Ids.find("linear solver", linearSolver, LinearSolver.class))
                .krylov(Ids.find("Krylov method", krylov, KrylovMethod.class))
                .threads(threads)
                .presolve(isOn("--presolve", presolve))
                .scaling(isOn("--scaling", scaling));
        if (!preconditioner.equalsIgnoreCase("auto")) {
            builder.preconditioner(Preconditioners.byId(preconditioner));
        }
        if (innerRule != null) {
            builder.innerRule(InnerRules.parse(innerRule));
        }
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

    private static boolean isOn(String option, String value) {
        return Ids.find("value of " + option, value, List.of("on", "off"), Function.identity())
                .equals("on");
    }
}

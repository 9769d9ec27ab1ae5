package dev.slackline.cli;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.rules.InnerRules;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code solve} that become {@link Settings}. */
final class SolverOptions {
    @Option(
            names = "--method",
            completionCandidates = Choices.OfMethod.class,
            paramLabel = "ID",
            description = "predictor-corrector (default), or a paper's method; 'slackline methods' lists them.")
    private @Nullable String method;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "A parameter of the method, such as beta1=0.2. May be repeated.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(
            names = "--inner-rule",
            completionCandidates = Choices.OfRule.class,
            paramLabel = "ID[:VALUE]",
            description = "When a Krylov solve may stop: adaptive (default), fixed:1e-10 for a plain relative residual,"
                    + " or another that 'slackline rules' lists.")
    private @Nullable String innerRule;

    @Mixin
    private final KrylovOptions krylovOptions = new KrylovOptions();

    @Mixin
    private final LimitOptions limits = new LimitOptions();

    @Mixin
    private final PresolveOptions presolve = new PresolveOptions();

    Settings toSettings() throws IOException {
        Settings.Builder builder = krylovOptions.applyTo(presolve.applyTo(limits.toBuilder()));
        Method named = method == null ? PredictorCorrector.defaults() : Methods.parse(method);
        builder.method(parameters.isEmpty() ? named : Methods.withParameters(named, parameters));
        if (innerRule != null) {
            builder.innerRule(InnerRules.parse(innerRule));
        }
        return builder.build();
    }

    String innerRuleName() {
        return Objects.requireNonNullElse(innerRule, "default");
    }
}

package dev.slackline.study.internal;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.plugins.Plugin;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.problems.internal.tables.Csv;
import dev.slackline.study.internal.tables.PluginCode;
import dev.slackline.study.results.Setup;
import dev.slackline.support.internal.names.Catalogue;
import dev.slackline.support.internal.names.Ids;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The choices on each axis of a study, and their cross product. An axis with no choice has the solver's default. */
public final class Grid {
    private static final String DEFAULT_RULE = "default";

    private final Map<String, Method> methods = new LinkedHashMap<>();
    private final Set<KrylovMethod> krylovMethods = new LinkedHashSet<>();
    private final Map<String, Choice> preconditioners = new LinkedHashMap<>();
    private final Map<String, Choice> rules = new LinkedHashMap<>();

    private record Choice(Consumer<Settings.Builder> setter, List<PluginCode> code) {}

    public void addMethod(Method method) {
        methods.put(Methods.describe(method), method);
    }

    public void addKrylov(KrylovMethod method) {
        krylovMethods.add(method);
    }

    public void addPreconditioner(String text) {
        for (LinearSolver solver : LinearSolver.values()) {
            if (Ids.of(solver).equalsIgnoreCase(text.strip())) {
                preconditioners.put(Ids.of(solver), new Choice(builder -> builder.linearSolver(solver), List.of()));
                return;
            }
        }
        PreconditionerProvider provider = Preconditioners.parse(text);
        List<PluginCode> code =
                Fingerprints.ofPlugin(Catalogue.find("preconditioner", text, Preconditioners.all(), Plugin::id));
        preconditioners.put(provider.id(), new Choice(builder -> builder.preconditioner(provider), code));
    }

    public void addPreconditioner(PreconditionerProvider provider) {
        preconditioners.put(
                Csv.oneLine(provider.id()),
                new Choice(builder -> builder.preconditioner(provider), Fingerprints.ofPlugin(provider)));
    }

    public void addRule(String text) {
        if (text.strip().equalsIgnoreCase(DEFAULT_RULE)) {
            rules.put(DEFAULT_RULE, new Choice(builder -> {}, List.of()));
            return;
        }
        InnerRule rule = InnerRules.parse(text);
        List<PluginCode> code = Fingerprints.ofPlugin(Catalogue.find("inner rule", text, InnerRules.all(), Plugin::id));
        rules.put(text.strip().toLowerCase(Locale.ROOT), new Choice(builder -> builder.innerRule(rule), code));
    }

    public void addRule(String name, InnerRule rule) {
        rules.put(Csv.oneLine(name), new Choice(builder -> builder.innerRule(rule), List.of()));
    }

    public List<Contender> contenders(Settings common) {
        Grid defaults = new Grid();
        defaults.addMethod(PredictorCorrector.defaults());
        defaults.addKrylov(KrylovMethod.AUTO);
        defaults.addPreconditioner(Ids.of(LinearSolver.AUTO));
        defaults.addRule(DEFAULT_RULE);
        List<Contender> all = new ArrayList<>();
        (methods.isEmpty() ? defaults : this)
                .methods.forEach((methodId, method) -> (rules.isEmpty() ? defaults : this)
                        .rules.forEach((ruleId, rule) -> {
                            Settings.Builder reference = shared(common).method(method);
                            rule.setter.accept(reference);
                            addLinearSolvers(methodId, ruleId, reference.build(), rule.code, defaults, all);
                        }));
        return List.copyOf(all);
    }

    private void addLinearSolvers(
            String method,
            String rule,
            Settings reference,
            List<PluginCode> ruleCode,
            Grid defaults,
            List<Contender> all) {
        (preconditioners.isEmpty() ? defaults : this).preconditioners.forEach((id, choice) -> {
            Settings.Builder builder = reference.toBuilder();
            choice.setter.accept(builder);
            LinearSolver solver = builder.build().linearSolver();
            boolean factors = solver == LinearSolver.DIRECT || solver == LinearSolver.DENSE;
            List<PluginCode> code =
                    Stream.concat(ruleCode.stream(), choice.code.stream()).toList();
            for (KrylovMethod krylov : (factors || krylovMethods.isEmpty() ? defaults : this).krylovMethods) {
                Setup setup = new Setup(method, Ids.of(krylov), id, rule);
                all.add(new Contender(setup, builder.krylov(krylov).build(), reference, code));
            }
        });
    }

    private static Settings.Builder shared(Settings common) {
        Settings.Builder builder = Settings.builder()
                .threads(common.threads())
                .presolve(common.presolve())
                .scaling(common.scaling());
        common.tolerance().ifPresent(builder::tolerance);
        common.timeLimit().ifPresent(builder::timeLimit);
        common.maxIterations().ifPresent(builder::maxIterations);
        common.executor().ifPresent(builder::executor);
        return builder;
    }
}

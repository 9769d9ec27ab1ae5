package dev.slackline.ipm.rules;

import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.plugins.Plugin;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.names.Catalogue;
import dev.slackline.support.internal.names.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.DoubleFunction;

/** The built-in inner rules. docs/inner-rules.md gives each one's test, parameter and admissible range. */
public final class InnerRules {
    private static final String KIND = "inner rule";
    private static final double DEFAULT_FIXED = 1e-10;

    /** Each of ours has one parameter, t, whose exact range the rule itself checks. */
    private record BuiltIn(String id, String description, double defaultValue, DoubleFunction<InnerRule> constructor)
            implements InnerRuleProvider {
        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.real("t", defaultValue, 0, 1, "the factor in the test"));
        }

        @Override
        public InnerRule create(Arguments arguments) {
            return constructor.apply(arguments.get(parameters().get(0)));
        }
    }

    private InnerRules() {}

    /** Returns the default rule, which is independent of the problem's scale and tightens when steps get short. */
    public static InnerRule adaptive() {
        return new AdaptiveRule(AdaptiveRule.DEFAULT_FACTOR);
    }

    /** Returns the forcing terms of Eisenstat and Walker, which are the default for a nonlinear problem. */
    public static InnerRule eisenstatWalker() {
        return new EisenstatWalkerRule(EisenstatWalkerRule.DEFAULT_LARGEST);
    }

    /** Returns the rule that asks for a plain relative residual. */
    public static InnerRule fixed(double tolerance) {
        Checks.requireBetween("the tolerance of the rule 'fixed'", tolerance, 0, 1);
        return (at, residual) ->
                PaperRule.ratio(residual.norm(NewtonResidual.Norm.TWO), tolerance * residual.rightHandSide());
    }

    /** Returns the built-in rules, followed by those that {@link ServiceLoader} finds. */
    public static List<InnerRuleProvider> all() {
        List<BuiltIn> ours = new ArrayList<>();
        ours.add(new BuiltIn(
                "adaptive",
                "r <= t times its first size, times the share of the gap that is left",
                AdaptiveRule.DEFAULT_FACTOR,
                AdaptiveRule::new));
        ours.add(new BuiltIn("fixed", "r <= t times the right-hand side", DEFAULT_FIXED, InnerRules::fixed));
        ours.add(new BuiltIn(
                "settled-step",
                "the step lengths and the infeasibility vary by less than t over five inner iterations",
                SettledStepRule.DEFAULT_VARIATION,
                SettledStepRule::new));
        ours.add(new BuiltIn(
                "eisenstat-walker",
                "each block <= up to t times its infeasibility, and less as that falls faster",
                EisenstatWalkerRule.DEFAULT_LARGEST,
                EisenstatWalkerRule::new));
        for (PaperRule.Kind kind : PaperRule.Kind.values()) {
            ours.add(new BuiltIn(Ids.of(kind), kind.test, kind.defaultValue, value -> new PaperRule(kind, value)));
        }
        return Catalogue.of(KIND, ours, ServiceLoader.load(InnerRuleProvider.class), Plugin::id);
    }

    /** Finds one of {@link #all} by its id, perhaps with arguments, as in {@code gap:0.001}. */
    public static InnerRule parse(String text) {
        InnerRuleProvider provider = Catalogue.find(KIND, text, all(), Plugin::id);
        return provider.create(Arguments.parse(provider, text));
    }
}

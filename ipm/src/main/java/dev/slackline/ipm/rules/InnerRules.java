package dev.slackline.ipm.rules;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Ids;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The built-in inner rules. docs/inner-rules.md gives each one's test, parameter and admissible range. */
public final class InnerRules {
    private static final double DEFAULT_FIXED = 1e-10;

    private InnerRules() {}

    /** Returns the default rule, which is independent of the problem's scale and tightens when steps get short. */
    public static InnerRule adaptive() {
        return new AdaptiveRule(AdaptiveRule.DEFAULT_FACTOR);
    }

    /** Returns the rule that asks for a plain relative residual. */
    public static InnerRule fixed(double tolerance) {
        Checks.requireBetween("the tolerance of the rule 'fixed'", tolerance, 0, 1);
        return (at, residual) ->
                PaperRule.ratio(residual.norm(NewtonResidual.Norm.TWO), tolerance * residual.rightHandSide());
    }

    /** Returns the ids that {@link #parse} knows. */
    public static List<String> ids() {
        return Stream.concat(
                        Stream.of("adaptive", "fixed"),
                        Arrays.stream(PaperRule.Kind.values()).map(Ids::of))
                .toList();
    }

    /** Reads {@code ID} or {@code ID:VALUE}, such as {@code gap:0.001}. */
    public static InnerRule parse(String text) {
        String[] parts = text.split(":", 2);
        String id = Ids.find("inner rule", parts[0], ids(), Function.identity());
        OptionalDouble value = parts.length == 1 ? OptionalDouble.empty() : OptionalDouble.of(number(id, parts[1]));
        return switch (id) {
            case "adaptive" -> new AdaptiveRule(value.orElse(AdaptiveRule.DEFAULT_FACTOR));
            case "fixed" -> fixed(value.orElse(DEFAULT_FIXED));
            default -> new PaperRule(Ids.find("inner rule", id, PaperRule.Kind.class), value);
        };
    }

    private static double number(String id, String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException malformed) {
            throw new IllegalArgumentException(
                    "the value '" + text + "' of the rule '" + id + "' is not a number", malformed);
        }
    }
}

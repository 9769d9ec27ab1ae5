package dev.slackline.ipm.rules;

import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Plugin;

/**
 * Makes inner rules of one kind. To offer one under its id, give the class a public constructor with no arguments and
 * name it in {@code META-INF/services/dev.slackline.ipm.rules.InnerRuleProvider}.
 */
public interface InnerRuleProvider extends Plugin {
    /**
     * Makes the rule.
     *
     * @throws IllegalArgumentException with the reason, if the arguments are not admissible
     */
    InnerRule create(Arguments arguments);
}

package org.example.chebyshev;

import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRuleProvider;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import java.util.List;

/** Allows a residual of a share of the present infeasibility, as inexact Newton methods do. */
public final class ForcingRule implements InnerRuleProvider {
    private static final Parameter SHARE = Parameter.real("share", 0.05, 0, 1, "the forcing term");

    @Override
    public String id() {
        return "forcing";
    }

    @Override
    public String description() {
        return "r <= share times both infeasibilities";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(SHARE);
    }

    @Override
    public InnerRule create(Arguments arguments) {
        double share = arguments.get(SHARE);
        return (at, residual) -> Math.max(
                residual.primal() / Math.max(at.primalFloor(), share * at.primalInfeasibility()),
                residual.dual() / Math.max(at.dualFloor(), share * at.dualInfeasibility()));
    }
}

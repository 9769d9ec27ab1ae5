package dev.slackline.study.internal;

import dev.slackline.Slackline;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Problem;
import dev.slackline.study.internal.tables.ProblemCard;
import dev.slackline.study.internal.tables.Sparsity;
import dev.slackline.study.results.Measurement;

/** A whole run of the solver on a model. */
public record ModelTask(Problem problem) implements Task {
    @Override
    public ProblemCard card(String name) {
        return new ProblemCard(name, problem.toString(), Sparsity.of(problem));
    }

    @Override
    public Measurement solve(Settings settings, RunLog log) {
        return log.measure(
                Slackline.solve(problem, settings.toBuilder().trace(log).build()));
    }
}

package dev.slackline.study.internal;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.inspection.Recording;
import dev.slackline.study.internal.tables.ProblemCard;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;

/** The recorded Newton systems of a model, solved again. */
record ReplayTask(Task model, Recording recording) implements Task {
    @Override
    public ProblemCard card(String name) {
        return model.card(name);
    }

    @Override
    public Measurement solve(Settings settings, RunLog log) {
        Recording.Replay replay =
                recording.replay(settings.toBuilder().trace(log).build());
        boolean solved = replay.stop().isEmpty() && replay.missed() == 0;
        return log.measure(
                solved ? Ending.SOLVED : Ending.UNSOLVED,
                replay.stop().map(Status::id).orElse(solved ? "converged" : "missed"),
                replay.missed() > 0 ? "systems not solved as far as asked: " + replay.missed() : "",
                Double.NaN,
                Double.NaN,
                replay.statistics());
    }
}

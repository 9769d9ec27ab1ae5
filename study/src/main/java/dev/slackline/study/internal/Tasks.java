package dev.slackline.study.internal;

import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.inspection.Recording;
import dev.slackline.problems.ReadOptions;
import dev.slackline.study.internal.tables.ProblemCard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one problem when it is first needed, and for a replay records its reference runs. A failure is kept too. */
final class Tasks {
    private final Subject subject;
    private final Plan plan;
    private final ReadOptions options;
    private final Listener stopper;
    private @Nullable Task task;
    private @Nullable IOException unreadable;
    private Optional<ProblemCard> card = Optional.empty();

    /** The contenders of one reference come one after another, so only the last recording is kept. */
    private @Nullable Settings recordedFor;

    private @Nullable ReplayTask replay;
    private String refusal = "";

    Tasks(Subject subject, Plan plan, Consumer<String> warnings, Listener stopper) {
        this.subject = subject;
        this.plan = plan;
        this.stopper = stopper;
        options = new ReadOptions(plan.relax(), warnings);
    }

    /** Returns the description of the problem, if it has been read. */
    Optional<ProblemCard> card() {
        return card;
    }

    Task taskFor(Contender contender) throws IOException {
        Task whole = loaded();
        if (!plan.replay() || !(whole instanceof ModelTask model)) {
            return whole;
        }
        if (!contender.reference().equals(recordedFor)) {
            record(model, contender.reference());
        }
        if (replay == null) {
            throw new IllegalArgumentException(refusal);
        }
        return replay;
    }

    /** Writes a contender's reference systems, unless they have been written or its runs show that there are none. */
    void exportIfAsked(Contender contender) throws IOException {
        if (plan.export().isEmpty() || subject.isMatrix()) {
            return;
        }
        Path target = SystemFiles.folderFor(plan.export().get(), subject.name(), contender.setup());
        if (SystemFiles.isComplete(target)) {
            return;
        }
        Task recorded;
        try {
            recorded = taskFor(contender);
        } catch (IOException | RuntimeException none) {
            return;
        }
        SystemFiles.write(((ReplayTask) recorded).recording(), target);
    }

    private Task loaded() throws IOException {
        if (unreadable != null) {
            throw unreadable;
        }
        if (task == null) {
            try {
                task = subject.load(options, plan.law());
            } catch (IOException failure) {
                unreadable = failure;
                throw failure;
            }
            card = Optional.of(task.card(subject.name()));
        }
        return task;
    }

    private void record(ModelTask model, Settings reference) {
        replay = null;
        recordedFor = null;
        try {
            replay = new ReplayTask(
                    model,
                    Recording.of(
                            model.problem(),
                            reference.toBuilder().listener(stopper).build()));
        } catch (IllegalArgumentException refused) {
            refusal = String.valueOf(refused.getMessage());
        }
        recordedFor = reference;
    }
}

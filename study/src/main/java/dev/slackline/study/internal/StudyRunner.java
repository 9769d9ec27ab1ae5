package dev.slackline.study.internal;

import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import dev.slackline.study.internal.report.Comparison;
import dev.slackline.study.internal.report.Report;
import dev.slackline.study.internal.tables.StudyData;
import dev.slackline.study.internal.tables.StudyFolder;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import dev.slackline.study.results.Platform;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.study.results.StudyListener;
import dev.slackline.study.results.StudyResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the runs of a study that its folder lacks, one problem after another. */
public final class StudyRunner {
    /** Compilation is a small part of a run this long, so such a warm-up is recorded and not repeated. */
    private static final double LONG_RUN_SECONDS = 3;

    /** One tiny run compiles nothing, so a setup's warm-ups count only once it has run for this long. */
    private static final double LEAST_WARMING_SECONDS = 0.5;

    private final Map<Setup, Double> secondsBySetup = new HashMap<>();
    private final Plan plan;
    private final StudyFolder folder;
    private final StudyListener listener;
    private final Platform platform = Platforms.current();
    private final Listener stopper;
    private final Countdown countdown = new Countdown();

    private StudyRunner(Plan plan, StudyFolder folder, StudyListener listener) {
        this.plan = plan;
        this.folder = folder;
        this.listener = listener;
        stopper = new Listener() {
            @Override
            public boolean shouldStop() {
                return isStopped();
            }
        };
    }

    public static StudyResults run(Plan plan, Path path, StudyListener listener) throws IOException {
        if (plan.export().isPresent()) {
            StudyFolder.create(plan.export().get());
        }
        try (StudyFolder folder = StudyFolder.open(path, plan.conditions())) {
            boolean complete = new StudyRunner(plan, folder, listener).runAll();
            StudyData data = folder.data();
            Report.write(data, folder.report());
            return new StudyResults(data.runs(), new Comparison(data.runs()).standings(), complete, folder.report());
        }
    }

    private boolean runAll() throws IOException {
        for (Subject subject : plan.subjects()) {
            plan.contendersFor(subject).forEach(contender -> countdown.expect(isPending(subject, contender)));
        }
        for (Subject subject : plan.subjects()) {
            Tasks tasks = new Tasks(subject, plan, listener::warning, stopper);
            for (Contender contender : plan.contendersFor(subject)) {
                if (isPending(subject, contender) && !runRepeats(subject, contender, tasks)) {
                    return false;
                }
                tasks.exportIfAsked(contender);
            }
        }
        return true;
    }

    /** Returns false if the study was stopped. */
    private boolean runRepeats(Subject subject, Contender contender, Tasks tasks) throws IOException {
        listener.starting(subject.name(), contender.setup(), countdown.done(), countdown.total(), countdown.left());
        Settings settings = contender.settings().toBuilder().listener(stopper).build();
        int warmUps = plan.warmUps();
        while (isPending(subject, contender)) {
            RunLog log = new RunLog(folder.nextRunNumber());
            Measurement measurement = attempt(tasks, contender, settings, log);
            if (isStopped()) {
                return false;
            }
            boolean isQuick = measurement.ending() == Ending.SOLVED && measurement.seconds() < LONG_RUN_SECONDS;
            double warmed = secondsBySetup.merge(contender.setup(), isQuick ? measurement.seconds() : 0, Double::sum);
            if (isQuick && warmUps > 0) {
                warmUps -= warmed < LEAST_WARMING_SECONDS ? 0 : 1;
                continue;
            }
            warmUps = 0;
            int repeat = folder.runsOf(subject.name(), contender.setup()).size() + 1;
            Run run = new Run(
                    folder.nextRunNumber(),
                    subject.name(),
                    contender.setup(),
                    repeat,
                    settings.threads(),
                    measurement,
                    platform);
            folder.add(run, tasks.card(), log.solves(), repeat == 1 ? log.curves() : List.of());
            listener.finished(run);
        }
        countdown.finishOne();
        return true;
    }

    /** A plug-in may throw anything, and the study goes on. */
    private static Measurement attempt(Tasks tasks, Contender contender, Settings settings, RunLog log) {
        try {
            return tasks.taskFor(contender).solve(settings, log);
        } catch (IOException | RuntimeException | Error thrown) {
            return RunLog.failure(thrown);
        }
    }

    /** A run that failed would fail again, so it is not repeated. */
    private boolean isPending(Subject subject, Contender contender) {
        List<Run> made = folder.runsOf(subject.name(), contender.setup());
        return made.size() < plan.repeats()
                && made.stream().allMatch(run -> run.measurement().ending() == Ending.SOLVED);
    }

    private boolean isStopped() {
        return listener.shouldStop() || Thread.currentThread().isInterrupted();
    }
}

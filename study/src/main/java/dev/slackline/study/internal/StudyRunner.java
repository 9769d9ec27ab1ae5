package dev.slackline.study.internal;

import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import dev.slackline.study.internal.report.Report;
import dev.slackline.study.internal.tables.StudyFolder;
import dev.slackline.study.internal.tables.Timing;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import dev.slackline.study.results.Platform;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.study.results.StudyListener;
import dev.slackline.study.results.StudyResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the runs of a study that its folder lacks, one problem after another. */
public final class StudyRunner {
    /** Compilation is a small part of a run this long, so such a warm-up is recorded and not repeated. */
    private static final double LONG_RUN_SECONDS = 3;

    /** One tiny run compiles nothing, so a setup's warm-ups count only once it has run for this long. */
    private static final double LEAST_WARMING_SECONDS = 0.5;

    // Unless the repeats are given, a run is timed this often.
    private static final int QUICK_TIMINGS = 5;
    private static final int LONG_TIMINGS = 3;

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
        try (StudyFolder folder = StudyFolder.open(path, plan.conditions(), plan.plugins())) {
            boolean complete = new StudyRunner(plan, folder, listener).runAll();
            return Report.publish(folder.data(), complete, folder.report());
        }
    }

    private boolean runAll() throws IOException {
        for (Subject subject : plan.subjects()) {
            plan.contendersFor(subject).forEach(contender -> countdown.expect(isPending(subject, contender)));
        }
        for (Subject subject : plan.subjects()) {
            Tasks tasks = new Tasks(subject, plan, listener::warning, stopper);
            for (List<Contender> rivals : plan.rivalsFor(subject)) {
                if (!runInTurn(subject, rivals, tasks)) {
                    return false;
                }
                tasks.exportIfAsked(rivals.get(0));
            }
        }
        return true;
    }

    /** Makes one run of each in every round, so that a drift of the machine's speed falls on all. False if stopped. */
    private boolean runInTurn(Subject subject, List<Contender> rivals, Tasks tasks) throws IOException {
        List<Contender> due = new ArrayList<>(rivals.stream()
                .filter(contender -> isPending(subject, contender))
                .toList());
        for (int round = 1; !due.isEmpty(); round++) {
            for (Contender contender : due) {
                if (round == 1) {
                    listener.starting(
                            subject.name(), contender.setup(), countdown.done(), countdown.total(), countdown.left());
                }
                if (!runOnce(subject, contender, tasks, round == 1 ? plan.warmUps() : 0)) {
                    return false;
                }
                if (round == 1) {
                    countdown.finishOne();
                }
            }
            int timings = round;
            due.removeIf(contender -> !isPending(subject, contender) && timings >= wantedTimings(subject, contender));
            Collections.rotate(due, -1);
        }
        return true;
    }

    private boolean runOnce(Subject subject, Contender contender, Tasks tasks, int warmUps) throws IOException {
        Settings settings = contender.settings().toBuilder().listener(stopper).build();
        int warmUpsLeft = warmUps;
        while (true) {
            RunLog log = new RunLog(folder.nextRunNumber());
            Measurement measurement = attempt(tasks, contender, settings, log);
            if (isStopped()) {
                return false;
            }
            boolean isQuick = measurement.ending() == Ending.SOLVED && measurement.seconds() < LONG_RUN_SECONDS;
            double warmed = secondsBySetup.merge(contender.setup(), isQuick ? measurement.seconds() : 0, Double::sum);
            if (!isQuick || warmUpsLeft == 0) {
                record(subject, contender, tasks, measurement, log);
                return true;
            }
            warmUpsLeft -= warmed < LEAST_WARMING_SECONDS ? 0 : 1;
        }
    }

    /** A run beyond those that are to be recorded leaves only its time, unless it fails. */
    private void record(Subject subject, Contender contender, Tasks tasks, Measurement measurement, RunLog log)
            throws IOException {
        List<Run> made = folder.runsOf(subject.name(), contender.setup());
        if (!isPending(subject, contender) && measurement.ending() == Ending.SOLVED) {
            folder.add(new Timing(made.get(0).number(), measurement.seconds()));
            return;
        }
        int repeat = made.size() + 1;
        Run run = new Run(
                folder.nextRunNumber(),
                subject.name(),
                contender.setup(),
                repeat,
                contender.settings().threads(),
                measurement,
                platform);
        folder.add(run, tasks.card(), log.solves(), repeat == 1 ? log.curves() : List.of());
        listener.finished(run);
    }

    private int wantedTimings(Subject subject, Contender contender) {
        List<Run> made = folder.runsOf(subject.name(), contender.setup());
        if (plan.repeats().isPresent() || !areSolved(made)) {
            return 0;
        }
        return made.get(0).measurement().seconds() < LONG_RUN_SECONDS ? QUICK_TIMINGS : LONG_TIMINGS;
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
        return made.size() < plan.repeats().orElse(1) && areSolved(made);
    }

    private static boolean areSolved(List<Run> runs) {
        return runs.stream().allMatch(run -> run.measurement().ending() == Ending.SOLVED);
    }

    private boolean isStopped() {
        return listener.shouldStop() || Thread.currentThread().isInterrupted();
    }
}

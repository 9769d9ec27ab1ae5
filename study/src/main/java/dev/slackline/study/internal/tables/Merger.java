package dev.slackline.study.internal.tables;

import dev.slackline.study.results.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Joins the studies in some folders. Runs of the same problem and setup become repeats. */
public final class Merger {
    private final Map<String, Condition> conditions = new LinkedHashMap<>();
    private final Map<String, ProblemCard> problems = new LinkedHashMap<>();
    private final List<Run> runs = new ArrayList<>();
    private final List<SolveRow> solves = new ArrayList<>();
    private final List<CurvePoint> curves = new ArrayList<>();
    private final List<Timing> timings = new ArrayList<>();

    private Merger() {}

    /** The last folder that has a plug-in has its present version. */
    public static StudyData of(List<Path> folders) throws IOException {
        if (folders.isEmpty()) {
            throw new IllegalArgumentException("a report needs the folder of a study");
        }
        Merger merger = new Merger();
        Set<Path> seen = new HashSet<>();
        for (Path folder : folders) {
            StudyData study = StudyFolder.contentsOf(folder);
            if (seen.add(folder.toRealPath())) {
                merger.adoptConditions(study, folder);
                merger.addRows(study);
            }
        }
        return merger.merged();
    }

    private void adoptConditions(StudyData study, Path folder) throws IOException {
        for (Condition condition : study.conditions()) {
            Condition earlier = conditions.put(condition.name(), condition);
            if (earlier != null
                    && !earlier.agreesWith(condition)
                    && PluginCode.in(condition).isEmpty()) {
                throw new IOException(folder + ": its runs were made with another " + condition.name() + " ("
                        + condition.value() + ", not " + earlier.value() + "), so they do not compare");
            }
        }
    }

    /** Every run is marked with the versions that it was made with, and the present ones are unmarked at the end. */
    private void addRows(StudyData study) {
        int offset = runs.stream().mapToInt(Run::number).max().orElse(0);
        int first = runs.size();
        for (Run run : study.runs()) {
            runs.add(new Run(
                    offset + run.number(),
                    run.problem(),
                    run.setup(),
                    run.repeat(),
                    run.threads(),
                    run.measurement(),
                    run.platform()));
        }
        for (PluginCode plugin : pluginsIn(study.conditions())) {
            conditions.put(plugin.asEarlier().name(), plugin.asEarlier());
            runs.subList(first, runs.size()).replaceAll(plugin::marked);
        }
        study.problems().forEach(card -> problems.putIfAbsent(card.name(), card));
        study.solves().forEach(row -> solves.add(row.inRun(offset + row.run())));
        study.curves()
                .forEach(point -> curves.add(
                        new CurvePoint(offset + point.run(), point.solve(), point.innerIteration(), point.residual())));
        study.timings().forEach(timing -> timings.add(new Timing(offset + timing.run(), timing.seconds())));
    }

    private StudyData merged() {
        for (PluginCode present : pluginsIn(conditions.values())) {
            conditions.remove(present.asEarlier().name());
            runs.replaceAll(present::unmarked);
        }
        return new StudyData(
                List.copyOf(conditions.values()), List.copyOf(problems.values()), runs, solves, curves, timings);
    }

    private static List<PluginCode> pluginsIn(Collection<Condition> some) {
        return some.stream().map(PluginCode::in).flatMap(Optional::stream).toList();
    }
}

package dev.slackline.study.internal.report;

import dev.slackline.study.internal.tables.Timing;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.study.results.Standing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Sets the runs of a study against each other. */
public final class Comparison {
    final List<String> problems;
    final List<Setup> setups;
    final List<Entry> entries = new ArrayList<>();
    private final List<Run> runs;
    private final Map<Integer, List<Timing>> timingsByRun;

    /**
     * One problem by one setup, with its ratios to the best on that problem. They are NaN if it has no part in that.
     *
     * @param first the first repeat, whose solves are the ones shown
     * @param median the recorded repeat with the median time
     */
    record Entry(Run first, Run median, Spread times, double timeRatio, double krylovRatio) {}

    public Comparison(List<Run> runs, List<Timing> timings) {
        this.runs = runs;
        timingsByRun = timings.stream().collect(Collectors.groupingBy(Timing::run));
        problems = runs.stream().map(Run::problem).distinct().toList();
        setups = runs.stream().map(Run::setup).distinct().toList();
        grouped(runs, Run::problem).forEach(ofProblem -> compare(grouped(ofProblem, Run::setup)));
    }

    /** Returns the standings, best first. */
    public List<Standing> standings() {
        return setups.stream()
                .map(this::standing)
                .sorted(Comparator.comparingInt((Standing standing) -> -standing.solved())
                        .thenComparingDouble(Standing::timeRatio))
                .toList();
    }

    /** Returns the runs with the repeats of each pair of problem and setup together. */
    List<Run> runsByPair() {
        return grouped(runs, run -> List.of(run.problem(), run.setup())).stream()
                .flatMap(List::stream)
                .toList();
    }

    public String verdict() {
        return Verdict.on(this);
    }

    long machines() {
        return runs.stream()
                .map(Run::platform)
                .map(at -> List.of(at.processor(), at.system(), at.processors()))
                .distinct()
                .count();
    }

    private void compare(Collection<List<Run>> repeatsBySetup) {
        double fastest = least(repeatsBySetup, this::time);
        double fewest = least(repeatsBySetup, Comparison::krylovSteps);
        for (List<Run> repeats : repeatsBySetup) {
            entries.add(new Entry(
                    repeats.get(0),
                    median(repeats),
                    spread(repeats),
                    time(repeats) / fastest,
                    krylovSteps(repeats) / fewest));
        }
    }

    private Standing standing(Setup setup) {
        List<Entry> own = entries.stream()
                .filter(entry -> entry.first.setup().equals(setup))
                .toList();
        return new Standing(
                setup,
                own.size(),
                (int) own.stream()
                        .filter(entry -> entry.median.measurement().ending() == Ending.SOLVED)
                        .count(),
                (int) own.stream().filter(entry -> entry.timeRatio == 1).count(),
                geometricMean(own, Entry::timeRatio),
                geometricMean(own, Entry::krylovRatio));
    }

    private Spread spread(List<Run> repeats) {
        DoubleStream recorded =
                repeats.stream().mapToDouble(run -> run.measurement().seconds());
        DoubleStream further = repeats.stream()
                .flatMap(run -> timingsByRun.getOrDefault(run.number(), List.of()).stream())
                .mapToDouble(Timing::seconds);
        return Spread.of(DoubleStream.concat(recorded, further));
    }

    private double time(List<Run> repeats) {
        return median(repeats).measurement().ending() == Ending.SOLVED
                ? spread(repeats).median()
                : Double.NaN;
    }

    private static double krylovSteps(List<Run> repeats) {
        Measurement found = median(repeats).measurement();
        boolean counts = found.ending() == Ending.SOLVED && found.directSteps() == 0;
        return counts ? (double) Math.max(1, found.krylovIterations()) : Double.NaN;
    }

    /** Runs that did not solve their problem count as the slowest. */
    private static Run median(List<Run> repeats) {
        List<Run> sorted = repeats.stream()
                .sorted(Comparator.comparing((Run run) -> run.measurement().ending() != Ending.SOLVED)
                        .thenComparingDouble(run -> run.measurement().seconds()))
                .toList();
        return sorted.get((sorted.size() - 1) / 2);
    }

    private static double least(Collection<List<Run>> all, ToDoubleFunction<List<Run>> figure) {
        return all.stream().mapToDouble(figure).filter(Double::isFinite).min().orElse(Double.NaN);
    }

    private static double geometricMean(List<Entry> all, ToDoubleFunction<Entry> ratio) {
        return Math.exp(all.stream()
                .mapToDouble(ratio)
                .filter(Double::isFinite)
                .map(Math::log)
                .average()
                .orElse(Double.NaN));
    }

    private static <K> Collection<List<Run>> grouped(List<Run> runs, Function<Run, K> key) {
        return runs.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}

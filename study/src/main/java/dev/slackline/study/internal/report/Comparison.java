package dev.slackline.study.internal.report;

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
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Sets the runs of a study against each other. */
public final class Comparison {
    /** A time is taken as at least this, so that a ratio is finite. */
    private static final double LEAST_SECONDS = 1e-6;

    final List<String> problems;
    final List<Setup> setups;
    final List<Entry> entries = new ArrayList<>();

    /**
     * One problem by one setup, with its ratios to the best on that problem. They are NaN if it has no part in that.
     *
     * @param first the first repeat, whose solves are the ones shown
     * @param median the measurement of the repeat with the median time
     */
    record Entry(Run first, Measurement median, double timeRatio, double krylovRatio) {}

    public Comparison(List<Run> runs) {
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

    private void compare(Collection<List<Run>> repeatsBySetup) {
        List<Measurement> medians =
                repeatsBySetup.stream().map(Comparison::median).toList();
        double fastest = least(medians, Comparison::time);
        double fewest = least(medians, Comparison::krylovSteps);
        for (List<Run> repeats : repeatsBySetup) {
            Measurement median = median(repeats);
            entries.add(new Entry(repeats.get(0), median, time(median) / fastest, krylovSteps(median) / fewest));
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
                        .filter(entry -> entry.median.ending() == Ending.SOLVED)
                        .count(),
                (int) own.stream().filter(entry -> entry.timeRatio == 1).count(),
                geometricMean(own, Entry::timeRatio),
                geometricMean(own, Entry::krylovRatio));
    }

    private static double time(Measurement found) {
        return found.ending() == Ending.SOLVED ? Math.max(LEAST_SECONDS, found.seconds()) : Double.NaN;
    }

    private static double krylovSteps(Measurement found) {
        boolean counts = found.ending() == Ending.SOLVED && found.directSteps() == 0;
        return counts ? (double) Math.max(1, found.krylovIterations()) : Double.NaN;
    }

    private static Measurement median(List<Run> repeats) {
        List<Measurement> sorted = repeats.stream()
                .map(Run::measurement)
                .sorted(Comparator.comparingDouble(Comparison::time))
                .toList();
        return sorted.get((sorted.size() - 1) / 2);
    }

    private static double least(List<Measurement> all, ToDoubleFunction<Measurement> figure) {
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

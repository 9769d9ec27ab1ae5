package dev.slackline.study.internal.report;

import dev.slackline.study.internal.tables.Condition;
import dev.slackline.study.internal.tables.CurvePoint;
import dev.slackline.study.internal.tables.ProblemCard;
import dev.slackline.study.internal.tables.SolveRow;
import dev.slackline.study.internal.tables.StudyData;
import dev.slackline.study.results.Measurement;
import dev.slackline.study.results.Platform;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.study.results.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the page's script is given, as JSON. Problems and setups are referred to by their places in the lists. */
record PageData(
        String verdict,
        List<Condition> conditions,
        List<Platform> platforms,
        List<ProblemCard> problems,
        List<Contestant> setups,
        List<Cell> cells) {
    /** A setup in the order of the standings. Its colour is its preconditioner's, and its style tells it from namesakes. */
    record Contestant(String label, int colour, int style, Standing standing) {}

    /** One problem by one setup. */
    record Cell(
            int problem,
            int setup,
            Measurement found,
            Spread times,
            Costs costs,
            double timeRatio,
            double krylovRatio,
            List<Step> steps,
            List<Residuals> curves) {}

    /** An outer iteration: its inner iterations, and the largest estimate of the condition number, or NaN. */
    record Step(int iteration, long inner, double condition) {}

    /** One solve's residuals over its first. */
    record Residuals(int iteration, List<Integer> steps, List<Double> ratios) {}

    static PageData of(StudyData data, Comparison comparison) {
        List<Standing> standings = comparison.standings();
        List<Setup> ranked = standings.stream().map(Standing::setup).toList();
        Map<Integer, List<SolveRow>> solves = data.solves().stream().collect(Collectors.groupingBy(SolveRow::run));
        Map<Integer, List<CurvePoint>> curves = data.curves().stream().collect(Collectors.groupingBy(CurvePoint::run));
        List<Cell> cells = new ArrayList<>();
        for (Comparison.Entry entry : comparison.entries) {
            Run run = entry.first();
            List<SolveRow> own = solves.getOrDefault(run.number(), List.of());
            cells.add(new Cell(
                    comparison.problems.indexOf(run.problem()),
                    ranked.indexOf(run.setup()),
                    entry.median().measurement(),
                    entry.times(),
                    Costs.of(
                            entry.median().measurement(),
                            solves.getOrDefault(entry.median().number(), List.of())),
                    entry.timeRatio(),
                    entry.krylovRatio(),
                    steps(own),
                    residuals(own, curves.getOrDefault(run.number(), List.of()))));
        }
        return new PageData(
                comparison.verdict(),
                data.conditions().stream()
                        .filter(row -> !row.name().startsWith("problem "))
                        .toList(),
                data.runs().stream().map(Run::platform).distinct().toList(),
                comparison.problems.stream().map(name -> card(data, name)).toList(),
                standings.stream()
                        .map(standing -> contestant(standing, comparison.setups))
                        .toList(),
                cells);
    }

    private static ProblemCard card(StudyData data, String name) {
        return data.problems().stream()
                .filter(card -> card.name().equals(name))
                .findFirst()
                .orElse(new ProblemCard(name, "It could not be read.", ""));
    }

    private static Contestant contestant(Standing standing, List<Setup> all) {
        Setup setup = standing.setup();
        List<String> preconditioners =
                all.stream().map(Setup::preconditioner).distinct().toList();
        List<Setup> namesakes = all.stream()
                .filter(other -> other.preconditioner().equals(setup.preconditioner()))
                .toList();
        int style = namesakes.indexOf(setup);
        int colour = preconditioners.size() > 1 ? preconditioners.indexOf(setup.preconditioner()) : style;
        return new Contestant(setup.labelAmong(all), colour, style, standing);
    }

    private static List<Step> steps(List<SolveRow> solves) {
        Map<Integer, Step> steps = new TreeMap<>();
        for (SolveRow row : solves) {
            double condition =
                    row.smallestEigenvalue() > 0 ? row.largestEigenvalue() / row.smallestEigenvalue() : Double.NaN;
            steps.merge(
                    row.iteration(), new Step(row.iteration(), row.innerIterations(), condition), PageData::together);
        }
        return List.copyOf(steps.values());
    }

    private static Step together(Step one, Step other) {
        boolean firstIsLarger = Double.isNaN(other.condition) || one.condition > other.condition;
        return new Step(one.iteration, one.inner + other.inner, firstIsLarger ? one.condition : other.condition);
    }

    private static List<Residuals> residuals(List<SolveRow> solves, List<CurvePoint> points) {
        List<Residuals> curves = new ArrayList<>();
        Map<Integer, List<CurvePoint>> bySolve = points.stream().collect(Collectors.groupingBy(CurvePoint::solve));
        for (SolveRow row : solves) {
            List<CurvePoint> own = bySolve.get(row.solve());
            if (own != null) {
                curves.add(new Residuals(
                        row.iteration(),
                        own.stream().map(CurvePoint::innerIteration).toList(),
                        own.stream()
                                .map(point -> point.residual() / own.get(0).residual())
                                .toList()));
            }
        }
        return curves;
    }
}

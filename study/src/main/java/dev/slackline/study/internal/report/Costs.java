package dev.slackline.study.internal.report;

import dev.slackline.study.internal.tables.SolveRow;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What papers compare of a preconditioner, over the solves of one run. A figure that was not recorded is NaN.
 *
 * @param nonzeros the most that it stored at any time, like the bytes
 * @param givesOutAt the first outer iteration with a solve that missed its rule, or else the last of a run that failed
 */
record Costs(
        double applySeconds, double setUpWork, double solveWork, double nonzeros, double bytes, double givesOutAt) {
    static Costs of(Measurement run, List<SolveRow> solves) {
        IntStream missed = solves.stream().filter(row -> !row.accepted()).mapToInt(SolveRow::iteration);
        IntStream last =
                solves.stream()
                        .filter(row -> run.ending() != Ending.SOLVED)
                        .mapToInt(SolveRow::iteration)
                        .max()
                        .stream();
        return new Costs(
                sum(solves, SolveRow::applySeconds),
                sum(solves, SolveRow::setUpWork),
                sum(solves, SolveRow::solveWork),
                peak(solves, row -> (double) row.preconditionerNonzeros()),
                peak(solves, SolveRow::preconditionerBytes),
                IntStream.concat(missed, last).asDoubleStream().min().orElse(Double.NaN));
    }

    private static double sum(List<SolveRow> solves, ToDoubleFunction<SolveRow> figure) {
        return solves.isEmpty()
                ? Double.NaN
                : solves.stream().mapToDouble(figure).sum();
    }

    private static double peak(List<SolveRow> solves, ToDoubleFunction<SolveRow> figure) {
        return solves.stream()
                .mapToDouble(figure)
                .filter(value -> value > 0)
                .max()
                .orElse(Double.NaN);
    }
}

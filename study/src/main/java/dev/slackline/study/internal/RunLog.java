package dev.slackline.study.internal;

import dev.slackline.ipm.NewtonSolve;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Statistics;
import dev.slackline.problems.internal.tables.Csv;
import dev.slackline.study.internal.tables.CurvePoint;
import dev.slackline.study.internal.tables.SolveRow;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Keeps the Newton solves of one run, each with a thinned copy of its residual curve. */
public final class RunLog implements Consumer<NewtonSolve> {
    private static final int MOST_CURVE_POINTS = 150;

    private final int run;
    private final List<SolveRow> solves = new ArrayList<>();
    private final List<List<CurvePoint>> curves = new ArrayList<>();

    public RunLog(int run) {
        this.run = run;
    }

    @Override
    public void accept(NewtonSolve solve) {
        int number = solves.size() + 1;
        List<Double> history = solve.residuals();
        int points = Math.min(history.size(), MOST_CURVE_POINTS);
        curves.add(IntStream.range(0, points)
                .map(k -> (int) ((history.size() - 1L) * k / Math.max(1, points - 1)))
                .mapToObj(step -> new CurvePoint(run, number, step, history.get(step)))
                .toList());
        solves.add(SolveRow.of(run, number, solve));
    }

    public List<SolveRow> solves() {
        return solves;
    }

    /** Returns the curves of the solves a quarter, half and nine tenths of the way through the run. */
    public List<CurvePoint> curves() {
        return DoubleStream.of(0.25, 0.5, 0.9)
                .mapToInt(share -> (int) (share * curves.size()))
                .distinct()
                .filter(index -> index < curves.size())
                .mapToObj(curves::get)
                .flatMap(List::stream)
                .toList();
    }

    public Measurement measure(Result result) {
        boolean claims = result.isOptimal() || result.certificate().isPresent();
        return measure(
                claims ? Ending.SOLVED : Ending.UNSOLVED,
                result.status().id(),
                "",
                result.objective(),
                result.certificate().isPresent()
                        ? Double.NaN
                        : result.residuals().worst(),
                result.statistics());
    }

    Measurement measure(Ending ending, String status, String message, double objective, double error, Statistics work) {
        return new Measurement(
                ending,
                status,
                message,
                objective,
                error,
                work.iterations(),
                work.krylovIterations(),
                work.directSteps(),
                work.seconds(),
                solves.stream().mapToDouble(SolveRow::setUpSeconds).sum(),
                solves.stream().mapToDouble(SolveRow::solveSeconds).sum(),
                work.backend());
    }

    /** Describes a run that threw. By our own convention an illegal argument is a refusal. */
    static Measurement failure(Throwable thrown) {
        Ending ending = thrown instanceof IllegalArgumentException ? Ending.REFUSED : Ending.ERROR;
        boolean explained = thrown.getMessage() != null && (ending == Ending.REFUSED || thrown instanceof IOException);
        String place = Arrays.stream(thrown.getStackTrace())
                .findFirst()
                .map(frame -> " in " + frame)
                .orElse("");
        String message = explained ? String.valueOf(thrown.getMessage()) : thrown + place;
        double none = Double.NaN;
        return new Measurement(ending, Ids.of(ending), Csv.oneLine(message), none, none, 0, 0, 0, none, none, none, "");
    }
}

package dev.slackline.study.internal.tables;

import static dev.slackline.study.internal.tables.Table.Column.number;
import static dev.slackline.study.internal.tables.Table.Column.text;

import dev.slackline.study.internal.tables.Table.Column;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import dev.slackline.study.results.Platform;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.support.internal.names.Ids;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The columns of each of a study's files. docs/studies.md says what they mean. */
public final class Tables {
    static final Table<Condition> CONDITIONS = new Table<>(
            List.of(text("condition", Condition::name), text("value", Condition::value)),
            cells -> new Condition(cells.text("condition"), cells.text("value")));

    static final Table<ProblemCard> PROBLEMS = new Table<>(
            List.of(
                    text("problem", ProblemCard::name),
                    text("description", ProblemCard::description),
                    text("sparsity", ProblemCard::sparsity)),
            cells -> new ProblemCard(cells.text("problem"), cells.text("description"), cells.text("sparsity")));

    static final Table<CurvePoint> CURVES = new Table<>(
            List.of(
                    number("run", CurvePoint::run),
                    number("solve", CurvePoint::solve),
                    number("inner_iteration", CurvePoint::innerIteration),
                    number("residual", CurvePoint::residual)),
            cells -> new CurvePoint(
                    cells.index("run"),
                    cells.index("solve"),
                    cells.index("inner_iteration"),
                    cells.number("residual")));

    static final Table<Timing> TIMINGS = new Table<>(
            List.of(number("run", Timing::run), number("seconds", Timing::seconds)),
            cells -> new Timing(cells.index("run"), cells.number("seconds")));

    private static final List<Column<Run>> KEY = List.of(
            number("run", Run::number),
            text("problem", Run::problem),
            text("method", run -> run.setup().method()),
            text("krylov", run -> run.setup().krylov()),
            text("preconditioner", run -> run.setup().preconditioner()),
            text("inner_rule", run -> run.setup().innerRule()),
            number("repeat", Run::repeat));

    private static final List<Column<Measurement>> MEASUREMENT = List.of(
            text("ending", found -> Ids.of(found.ending())),
            text("status", Measurement::status),
            number("objective", Measurement::objective),
            number("error", Measurement::error),
            number("iterations", Measurement::iterations),
            number("krylov_iterations", found -> (double) found.krylovIterations()),
            number("direct_steps", Measurement::directSteps),
            number("seconds", Measurement::seconds),
            number("total_set_up_seconds", Measurement::setUpSeconds),
            number("total_solve_seconds", Measurement::solveSeconds),
            text("message", Measurement::message),
            text("backend", Measurement::backend));

    private static final List<Column<Platform>> PLATFORM = List.of(
            text("slackline", Platform::slackline),
            text("java", Platform::java),
            text("system", Platform::system),
            text("processor", Platform::processor),
            number("processors", Platform::processors),
            number("heap_megabytes", platform -> (double) platform.heapMegabytes()));

    private static final List<Column<Run>> RUN = joined(
            joined(KEY, through(MEASUREMENT, Run::measurement)),
            joined(List.of(number("threads", Run::threads)), through(PLATFORM, Run::platform)));

    static final Table<Run> RUNS = new Table<>(RUN, Tables::run);

    private static final List<Column<SolveRow>> SOLVE = List.of(
            number("solve", SolveRow::solve),
            number("iteration", SolveRow::iteration),
            number("mu", SolveRow::mu),
            text("linear_solver", SolveRow::linearSolver),
            text("accepted", row -> String.valueOf(row.accepted())),
            number("residual_asked", SolveRow::residualAsked),
            number("residual_reached", SolveRow::residualReached),
            number("inner_iterations", row -> (double) row.innerIterations()),
            number("set_up_seconds", SolveRow::setUpSeconds),
            number("apply_seconds", SolveRow::applySeconds),
            number("solve_seconds", SolveRow::solveSeconds),
            number("preconditioner_nonzeros", row -> (double) row.preconditionerNonzeros()),
            number("smallest_eigenvalue", SolveRow::smallestEigenvalue),
            number("largest_eigenvalue", SolveRow::largestEigenvalue),
            number("set_up_work", SolveRow::setUpWork).optional(),
            number("solve_work", SolveRow::solveWork).optional(),
            number("preconditioner_bytes", SolveRow::preconditionerBytes).optional());

    private Tables() {}

    /** Returns the table of solves with all the columns of their one run. */
    public static Table<SolveRow> solvesWithRun(Run run) {
        List<Column<SolveRow>> rest = through(RUN.subList(KEY.size(), RUN.size()), row -> run);
        return new Table<>(joined(joined(through(KEY, row -> run), SOLVE), rest), Tables::solve);
    }

    /** Returns the table of solves, each with the key of its run, so that it can be plotted with no join. */
    static Table<SolveRow> solves(IntFunction<Run> runs) {
        return new Table<>(joined(through(KEY, row -> runs.apply(row.run())), SOLVE), Tables::solve);
    }

    private static Run run(Cells cells) {
        Setup setup = new Setup(
                cells.text("method"), cells.text("krylov"), cells.text("preconditioner"), cells.text("inner_rule"));
        Measurement measurement = new Measurement(
                Ids.find("ending", cells.text("ending"), Ending.class),
                cells.text("status"),
                cells.text("message"),
                cells.number("objective"),
                cells.number("error"),
                cells.index("iterations"),
                cells.count("krylov_iterations"),
                cells.index("direct_steps"),
                cells.number("seconds"),
                cells.number("total_set_up_seconds"),
                cells.number("total_solve_seconds"),
                cells.text("backend"));
        Platform platform = new Platform(
                cells.text("slackline"),
                cells.text("java"),
                cells.text("system"),
                cells.text("processor"),
                cells.index("processors"),
                cells.count("heap_megabytes"));
        return new Run(
                cells.index("run"),
                cells.text("problem"),
                setup,
                cells.index("repeat"),
                cells.index("threads"),
                measurement,
                platform);
    }

    private static SolveRow solve(Cells cells) {
        return new SolveRow(
                cells.index("run"),
                cells.index("solve"),
                cells.index("iteration"),
                cells.number("mu"),
                cells.text("linear_solver"),
                cells.flag("accepted"),
                cells.number("residual_asked"),
                cells.number("residual_reached"),
                cells.count("inner_iterations"),
                cells.number("set_up_seconds"),
                cells.number("apply_seconds"),
                cells.number("solve_seconds"),
                cells.count("preconditioner_nonzeros"),
                cells.number("smallest_eigenvalue"),
                cells.number("largest_eigenvalue"),
                cells.number("set_up_work"),
                cells.number("solve_work"),
                cells.number("preconditioner_bytes"));
    }

    private static <S, R> List<Column<S>> through(List<Column<R>> columns, Function<S, R> owner) {
        return columns.stream().map(column -> column.through(owner)).toList();
    }

    private static <R> List<Column<R>> joined(List<Column<R>> first, List<Column<R>> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

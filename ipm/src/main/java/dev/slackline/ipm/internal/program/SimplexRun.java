package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.Session;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.simplex.internal.Ending;
import dev.slackline.simplex.internal.FarkasRow;
import dev.slackline.simplex.internal.Simplex;
import dev.slackline.sparse.internal.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dual simplex steps from the basis of logicals. They win where that basis violates few rows and the steps are
 * hypersparse. They forecast a step for each violated row, and after a trial go only by the rate at which those rows have
 * fallen from their peak. Both are often too low, so their work is capped.
 */
final class SimplexRun implements Contender {
    private static final double LARGEST_SHARE = 0.1;
    /** An entry that a step reads, on one thread and out of order, takes as long as so many of a product. */
    static final double WORK_PER_ENTRY = 4;
    // Until steps have been taken, the start is forecast for each entry and column, and a step by the mean row.
    static final double START_WORK = 400;
    private static final double USUAL_STEP = 6e4;
    private static final double STEP_WORK_PER_ROW_ENTRY = 200;
    // The trial lasts for some work for each entry of the matrix. It may take thrice that to make so many steps.
    private static final double TRIAL_WORK = 120;
    private static final double LONGEST_TRIAL = 360;
    private static final int TRIAL_STEPS = 300;
    /** The steps between two forecasts grow with those taken, from the first to the second number. */
    private static final int SMALLEST_BATCH = 5;

    private static final int LARGEST_BATCH = 100;

    static final double TOLERANCE = 1e-9;

    private final Program program;

    private final Session session;
    private final double entries;

    private @Nullable Simplex simplex;
    private double work;
    private long steps;
    private double startWork;
    private double workLeft;
    private int mostViolators;
    private double workAtPeak;

    SimplexRun(Program program, Session session) {
        this.program = program;
        this.session = session;
        entries = program.matrix().nonzeros();
        double step = Math.max(USUAL_STEP, STEP_WORK_PER_ROW_ENTRY * entries / program.rows());
        workLeft = START_WORK * (entries + program.columns()) + step * violations(program);
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public double workLeft() {
        return workLeft;
    }

    @Override
    public Allowance allowance() {
        return new Allowance(0, 0, LARGEST_SHARE);
    }

    /** A ray is left to the interior run, whose proofs are carried back through presolve. */
    @Override
    public @Nullable Solution advance() {
        Simplex method = started();
        long stepsBefore = method.steps();
        long batch = Math.min(LARGEST_BATCH, SMALLEST_BATCH + stepsBefore);
        Ending ending = method.goOn(TOLERANCE, stepsBefore + batch, row -> FarkasRow.Finding.FINAL_PROOF);
        session.countVertexWork(method.steps() - stepsBefore, 0);
        steps = method.steps();
        work = WORK_PER_ENTRY * method.work();
        if (ending == null) {
            forecast(method);
            return null;
        }
        workLeft = Double.POSITIVE_INFINITY;
        simplex = null;
        return ending == Ending.OPTIMAL ? VertexRun.withoutBasis(method.solution()) : null;
    }

    @Override
    public String steps() {
        return steps + " simplex steps";
    }

    private void forecast(Simplex method) {
        int violators = method.violators();
        if (violators >= mostViolators) {
            mostViolators = violators;
            workAtPeak = work;
        }
        boolean isOnTrial = work < entries * (method.steps() < TRIAL_STEPS ? LONGEST_TRIAL : TRIAL_WORK);
        double fallPerWork = violators < mostViolators ? (mostViolators - violators) / (work - workAtPeak) : 0;
        double stepForEach = isOnTrial ? violators * (work - startWork) / method.steps() : Double.POSITIVE_INFINITY;
        workLeft = violators == 0 ? 0 : Math.min(stepForEach, violators / fallPerWork);
    }

    private Simplex started() {
        if (simplex == null) {
            simplex = new Simplex(program, session.workers());
            simplex.startFromLogicals(TOLERANCE);
            startWork = WORK_PER_ENTRY * simplex.work();
        }
        return simplex;
    }

    /** Counts the rows that the start violates, and the columns whose costs lead where they have no bound. */
    private static long violations(Program program) {
        double sign = program.sense().sign();
        double[] x = Vectors.of(
                program.columns(), j -> Simplex.coldValue(sign * program.cost(j), program.lower(j), program.upper(j)));
        double[] activities = new double[program.rows()];
        program.operator().apply(x, activities);
        long unheld = IntStream.range(0, x.length)
                .filter(j -> program.cost(j) != 0
                        && Double.isInfinite(Bounds.priced(sign * program.cost(j), program.lower(j), program.upper(j))))
                .count();
        return unheld
                + IntStream.range(0, activities.length)
                        .filter(i -> activities[i] < program.rowLower(i) || activities[i] > program.rowUpper(i))
                        .count();
    }
}

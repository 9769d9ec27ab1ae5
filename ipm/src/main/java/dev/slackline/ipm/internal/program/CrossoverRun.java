package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.Session;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.simplex.internal.Crossover;
import dev.slackline.simplex.internal.Ending;
import dev.slackline.simplex.internal.FarkasRow;
import dev.slackline.simplex.internal.InheritedBasis;
import dev.slackline.simplex.internal.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Crossover from the point of first-order steps that have slowed down, and then simplex steps. It forecasts the mean work so
 * far for each push and violated row that is left.
 */
final class CrossoverRun implements Contender {
    private static final double LARGEST_SHARE = 0.3;
    private static final int BATCH = 200;

    private final Program program;
    private final Solution start;
    private final Session session;
    private @Nullable Simplex simplex;
    private @Nullable Crossover crossover;
    private boolean hasBasicSolution;
    private double startWork;
    private double workLeft;

    CrossoverRun(Program program, Solution start, Session session) {
        this.program = program;
        this.start = start;
        this.session = session;
        workLeft = SimplexRun.START_WORK * ((double) program.matrix().nonzeros() + program.columns());
    }

    @Override
    public double work() {
        return simplex == null ? 0 : SimplexRun.WORK_PER_ENTRY * simplex.work();
    }

    @Override
    public double workLeft() {
        return workLeft;
    }

    @Override
    public Allowance allowance() {
        return new Allowance(0, 0, LARGEST_SHARE);
    }

    @Override
    public @Nullable Solution advance() {
        if (simplex == null || crossover == null) {
            simplex = new Simplex(program, session.workers());
            crossover = simplex.crossOverFrom(start, InheritedBasis.none(), SimplexRun.TOLERANCE);
            startWork = work();
        }
        if (!hasBasicSolution) {
            hasBasicSolution = crossover.pushUpTo((long) crossover.pushes() + BATCH);
            forecast(crossover.pushesLeft(), crossover.pushes());
            return null;
        }
        long stepsBefore = simplex.steps();
        Ending ending = simplex.goOn(SimplexRun.TOLERANCE, stepsBefore + BATCH, row -> FarkasRow.Finding.FINAL_PROOF);
        session.countVertexWork(simplex.steps() - stepsBefore, 0);
        if (ending == null) {
            forecast(simplex.violators(), crossover.pushes() + simplex.steps());
            return null;
        }
        workLeft = Double.POSITIVE_INFINITY;
        return ending == Ending.OPTIMAL ? VertexRun.withoutBasis(simplex.solution()) : null;
    }

    @Override
    public String steps() {
        return "first-order steps, crossover and " + (simplex == null ? 0 : simplex.steps()) + " simplex steps";
    }

    private void forecast(long left, long done) {
        workLeft = left * (work() - startWork) / Math.max(1, done);
    }
}

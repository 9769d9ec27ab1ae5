package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A smaller program with the same optimum, and the way back from its solutions to the original's.
 *
 * <p>Work goes in rounds. Within a round the matrix is fixed and reductions only strike out rows and columns; the round
 * ends with a batch of substitutions and a fresh, compact matrix. The numbers of sweeps and rounds are capped, so time
 * is linear in the nonzeros. A contradiction is never acted on: it stays in the program for the solver to prove.
 */
public final class Presolve {
    // Nearly all reductions come in the first few passes, and long chains must not make presolve quadratic.
    private static final int MOST_ROUNDS = 8;
    private static final int MOST_SWEEPS = 16;

    /** A sweep or round that removes less than this share of the rows and columns is the last. */
    private static final double WORTHWHILE_SHARE = 0.002;

    /** Substitutions seldom open the way for more, so they must remove this share to earn another round. */
    private static final double WORTHWHILE_SUBSTITUTIONS = 0.02;

    // The last substitutions may each add so many nonzeros. That merges rows and can worsen their conditioning, so
    // they must remove this share of the rows.
    private static final int MOST_FILL = 6;
    private static final double WORTHWHILE_WITH_FILL = 0.05;

    private static final List<Reduction> EVERY_SWEEP = List.of(
            new FixedColumns(),
            new EmptyRows(),
            new SingletonRows(),
            new ForcingRows(),
            new RedundantRows(),
            new EmptyColumns(),
            new DominatedColumns(),
            new ForcingColumns(),
            new FreeColumnSingletons());

    private final double sign;
    private final Workers workers;
    private final List<Stage> stages = new ArrayList<>();
    private Program reduced;
    private BitSet conic = new BitSet();
    private boolean dual;

    private Presolve(Program program, Workers workers) {
        this.workers = workers;
        reduced = program;
        sign = program.sense().sign();
    }

    /** Changes nothing. */
    public static Presolve none(Program program) {
        return new Presolve(program, Workers.serial());
    }

    /** Reduces a program whose matrix is explicit, and if it may, turns to the dual where that is far smaller. */
    public static Presolve of(Program program, boolean mayDualise, Workers workers) {
        Presolve presolve = new Presolve(program, workers);
        Workspace fresh = presolve.reduce();
        presolve.dual = mayDualise && presolve.pass(Dualisation.of(fresh));
        if (presolve.dual) {
            presolve.reduce();
        }
        return presolve;
    }

    /** Reduces a program in which some free columns lie in cones. Those stay, in their order. */
    public static Presolve aroundCones(Program program, BitSet conicColumns, Workers workers) {
        Presolve presolve = new Presolve(program, workers);
        presolve.conic = conicColumns;
        presolve.reduce();
        return presolve;
    }

    /** Tells whether the reduced program is the dual. It then minimises the negated objective of a minimisation. */
    public boolean isDual() {
        return dual;
    }

    public Program reduced() {
        return reduced;
    }

    public boolean changedAnything() {
        return !stages.isEmpty();
    }

    /** Maps a solution of the reduced program to one of the original. */
    public Solution restore(Solution solution) {
        if (stages.isEmpty()) {
            return solution;
        }
        Point point = undo(new Point(solution.x(), solution.y(), solution.z(), 1));
        Arrays.setAll(point.y, i -> sign * point.y[i]);
        Arrays.setAll(point.z, j -> sign * point.z[j]);
        return Solution.of(point.x, point.y, point.z);
    }

    /**
     * Maps row multipliers that prove the reduced program infeasible to candidates for the original; or, if that is the
     * dual, to a candidate for an improving ray.
     */
    public double[] restoreDualRay(double[] y) {
        double[] z = new double[reduced.columns()];
        reduced.operator().applyTransposed(y, z);
        Arrays.setAll(z, j -> -z[j]);
        Point ray = undo(new Point(new double[z.length], y, z, 0));
        return dual ? ray.x : ray.y;
    }

    /** Maps an improving ray of the reduced program to a candidate for the original; or, of the dual, to multipliers. */
    public double[] restorePrimalRay(double[] x) {
        Point ray = undo(new Point(x, new double[reduced.rows()], new double[x.length], 0));
        return dual ? ray.y : ray.x;
    }

    /** Returns the original's number for each variable that is left, where row i counts as n + i; none, for the dual. */
    public int[] origins() {
        int[] origins = Vectors.identity(dual ? 0 : reduced.columns() + reduced.rows());
        for (int stage = stages.size() - 1; stage >= 0; stage--) {
            int[] earlier = stages.get(stage).origins();
            Arrays.setAll(origins, j -> earlier[origins[j]]);
        }
        return origins;
    }

    private Point undo(Point start) {
        Point point = start;
        for (int stage = stages.size() - 1; stage >= 0; stage--) {
            point = stages.get(stage).restore(point);
        }
        return point;
    }

    /** Returns a workspace for what is left. */
    private Workspace reduce() {
        Workspace work = new Workspace(reduced, conic, workers);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int sizeBefore = work.size();
            strikeOut(work);
            int afterSweeps = work.size();
            new DoubletonEquations().apply(work);
            boolean chainsGoOn = afterSweeps - work.size() > WORTHWHILE_SHARE * afterSweeps;
            work = renewed(work);
            if (!chainsGoOn || round == 0) {
                afterSweeps = work.size();
                work = afterSubstitutions(work, 0, WORTHWHILE_SHARE);
                chainsGoOn |= afterSweeps - work.size() > WORTHWHILE_SUBSTITUTIONS * sizeBefore;
            }
            if (!chainsGoOn) {
                break;
            }
        }
        work = afterSubstitutions(work, MOST_FILL, WORTHWHILE_WITH_FILL);
        new DependentEquations(workers).apply(work);
        return renewed(work);
    }

    private void strikeOut(Workspace work) {
        new UnneededBounds().apply(work);
        sweep(work);
        new ParallelRows(workers).apply(work);
        new ParallelColumns(workers).apply(work);
    }

    /** A few substitutions are not worth the change to the user's rows. */
    private Workspace afterSubstitutions(Workspace work, int mostFill, double leastShare) {
        double fewest = leastShare * work.rowAlive.length;
        Substitution stage =
                Substitution.shortEquations(work) > fewest ? Substitution.of(work, mostFill, workers) : null;
        if (stage == null) {
            return work;
        }
        pass(stage.count() > fewest ? stage : null);
        return new Workspace(reduced, conic, workers);
    }

    private Workspace renewed(Workspace work) {
        if (!work.isChanged()) {
            return work;
        }
        pass(work);
        return new Workspace(reduced, conic, workers);
    }

    private boolean pass(@Nullable Stage stage) {
        if (stage == null || stage.overflows()) {
            return false;
        }
        reduced = stage.result();
        stages.add(stage);
        if (!conic.isEmpty()) {
            int[] origins = stage.origins();
            BitSet earlier = conic;
            conic = new BitSet();
            IntStream.range(0, reduced.columns())
                    .filter(j -> earlier.get(origins[j]))
                    .forEach(conic::set);
        }
        return true;
    }

    private static void sweep(Workspace work) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            int before = work.size();
            for (Reduction reduction : EVERY_SWEEP) {
                work.workers.checkStop();
                reduction.apply(work);
            }
            if (before - work.size() <= WORTHWHILE_SHARE * before) {
                break;
            }
        }
        new FixedColumns().apply(work);
        new EmptyRows().apply(work);
    }
}

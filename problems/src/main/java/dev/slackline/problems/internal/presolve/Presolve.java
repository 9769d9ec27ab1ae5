package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

    private static final List<Reduction> EVERY_SWEEP = List.of(
            new FixedColumns(),
            new EmptyRows(),
            new SingletonRows(),
            new ForcingRows(),
            new RedundantRows(),
            new EmptyColumns(),
            new DominatedColumns(),
            new FreeColumnSingletons());

    private final Program reduced;
    private final double sign;
    private final List<Workspace> rounds;

    private Presolve(Program reduced, double sign, List<Workspace> rounds) {
        this.reduced = reduced;
        this.sign = sign;
        this.rounds = rounds;
    }

    /** Changes nothing. */
    public static Presolve none(Program program) {
        return new Presolve(program, 1, List.of());
    }

    /** Reduces a program whose matrix is explicit. */
    public static Presolve of(Program program, Workers workers) {
        List<Workspace> rounds = new ArrayList<>();
        Program current = program;
        boolean goOn = true;
        while (goOn && rounds.size() < MOST_ROUNDS) {
            Workspace work = new Workspace(current);
            new UnneededBounds().apply(work);
            sweep(work, workers);
            new ParallelRows().apply(work);
            new ParallelColumns().apply(work);
            int afterSweeps = work.size();
            new DoubletonEquations().apply(work);
            if (!work.isChanged()) {
                break;
            }
            goOn = afterSweeps - work.size() > WORTHWHILE_SHARE * afterSweeps;
            current = work.compact();
            rounds.add(work);
        }
        return new Presolve(current, rounds.isEmpty() ? 1 : program.sense().sign(), rounds);
    }

    public Program reduced() {
        return reduced;
    }

    public boolean changedAnything() {
        return !rounds.isEmpty();
    }

    /** Maps a solution of the reduced program to one of the original. */
    public Solution restore(Solution solution) {
        if (rounds.isEmpty()) {
            return solution;
        }
        Point point = undo(new Point(solution.x(), solution.y(), solution.z(), 1));
        Arrays.setAll(point.y, i -> sign * point.y[i]);
        Arrays.setAll(point.z, j -> sign * point.z[j]);
        return Solution.of(point.x, point.y, point.z);
    }

    /** Maps row multipliers that prove the reduced program infeasible to candidates for the original. */
    public double[] restoreDualRay(double[] y) {
        double[] z = new double[reduced.columns()];
        reduced.operator().applyTransposed(y, z);
        Arrays.setAll(z, j -> -z[j]);
        return undo(new Point(new double[z.length], y, z, 0)).y;
    }

    /** Maps an improving ray of the reduced program to a candidate for the original. */
    public double[] restorePrimalRay(double[] x) {
        return undo(new Point(x, new double[reduced.rows()], new double[x.length], 0)).x;
    }

    private Point undo(Point start) {
        Point point = start;
        for (int round = rounds.size() - 1; round >= 0; round--) {
            point = rounds.get(round).restore(point);
        }
        return point;
    }

    private static void sweep(Workspace work, Workers workers) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            int before = work.size();
            for (Reduction reduction : EVERY_SWEEP) {
                workers.checkStop();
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

package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;

/**
 * The primal-dual active-set method: hold some variables at their bounds, solve Mx + q = 0 for the others, and revise
 * the guess from the signs that come out. From a good guess it ends in a step or two, at an exactly complementary point.
 * It finishes interior runs and makes warm starts. It may fail, and is then left at once.
 */
final class ActiveSet {
    /** A held variable's shift, as a multiple of its diagonal element. It does not move. */
    private static final double HELD = 1e12;

    /** The other variables get this proximal term, which picks the nearest of a singular system's solutions. */
    private static final double PROXIMAL = 1e-10;

    // After a step that leaves more than this share of the error, that term is weakened by this factor.
    private static final double SLOW = 0.1;
    private static final double WEAKER = 1e-3;

    // A solve reduces the residual by this factor, or to this share of the tolerance.
    private static final double REDUCTION = 0.03;
    private static final double SHARE_OF_TOLERANCE = 0.5;

    /** A solve that needs more Krylov steps is probably of an inconsistent system. */
    private static final int KRYLOV_STEPS = 500;

    // It gives up after so many steps in a row that cut neither the revisions nor the error to these shares of their
    // least so far. A front that moves one node a step does less, and the interior method is quicker then.
    private static final int SETBACKS = 2;
    private static final double FEWER_CHANGES = 0.7;
    private static final double SMALLER_ERROR = 0.5;

    /** Each variable that has changed sides since a factorization costs about two more solves with it. So many are worth that. */
    private static final int MOST_LAGGING = 3;

    private static final byte FREE = 0;
    private static final byte AT_LOWER = 1;
    private static final byte AT_UPPER = -1;

    private final BoundedForm form;
    private final SparseNewtonSolver solver;
    private final LcpVerifier verifier;
    private final Termination<double[]> termination;
    private final Session session;
    private final double[] x;
    private final DiagonalScaling scaling;
    private final RightHandSide equations;
    private final double[] slack;
    private final byte[] state;

    // The variables that were held when the solver was last prepared from here, and its version and proximal term then.
    private final boolean[] wasHeld;
    private int preparedVersion = -1;
    private double preparedProximal;

    /** The size of each diagonal element of M, which converts between x and the slack. */
    private double[] stiffness;

    private boolean precise;
    private double proximal;
    private double allowedResidual;
    private final Accuracy accuracy = residual -> residual.norm(NewtonResidual.Norm.INFINITY) / allowedResidual;

    ActiveSet(SparseNewtonSolver solver, LcpVerifier verifier, Termination<double[]> termination, Session session) {
        this.solver = solver;
        this.verifier = verifier;
        this.termination = termination;
        this.session = session;
        form = verifier.form;
        x = new double[form.columns];
        scaling = new DiagonalScaling(new double[form.columns], 0);
        equations = new RightHandSide(form);
        slack = new double[form.columns];
        state = new byte[form.columns];
        wasHeld = new boolean[form.columns];
        stiffness = stiffness(form.h());
    }

    /** Returns the magnitudes of the diagonal, with their mean, or 1, in place of zeros. */
    static double[] stiffness(LinearOperator m) {
        double[] diagonal = Operators.diagonal(m);
        double mean = Vectors.sumAbs(diagonal) / diagonal.length;
        double fallback = mean > 0 ? mean : 1;
        Arrays.setAll(diagonal, j -> diagonal[j] == 0 ? fallback : Math.abs(diagonal[j]));
        return diagonal;
    }

    /** Tells whether the last try was held up by rounding, and not by its guess. */
    boolean neededPrecision() {
        return precise;
    }

    void reload() {
        stiffness = stiffness(form.h());
    }

    /** Guesses that what lies on a bound stays there, unless the slack pushes it off. */
    void guessFrom(double[] start) {
        precise = false;
        for (int j = 0; j < x.length; j++) {
            x[j] = Vectors.clamp(start[j], form.lower[j], form.upper[j]);
        }
        computeSlack();
        revise();
    }

    /**
     * Guesses by Tapia's indicators: a bound is active if the last step shrank its slack by a larger factor than its
     * multiplier. Returns how many variables changed sides since the last guess.
     */
    int guessFrom(Iterate iterate, Direction last) {
        Pairs pairs = iterate.pairs;
        int changes = 0;
        for (int j = 0; j < x.length; j++) {
            byte side = form.lower[j] == form.upper[j] ? AT_LOWER : FREE;
            for (int k = pairs.first[j]; k < pairs.first[j + 1]; k++) {
                side = last.ds[k] * iterate.z[k] < last.dz[k] * iterate.s[k] ? pairs.sign[k] : side;
            }
            changes += side == state[j] ? 0 : 1;
            state[j] = side;
        }
        Vectors.copy(iterate.x, x);
        return changes;
    }

    /** Iterates from the guess while it makes progress. Returns whether the problem is solved. */
    boolean solve(int mostSteps) {
        precise = false;
        proximal = PROXIMAL;
        hold();
        double error = termination.prefer(x);
        if (error <= termination.tolerance()) {
            return true;
        }
        int fewestChanges = Integer.MAX_VALUE;
        double leastError = Double.POSITIVE_INFINITY;
        double leastResidual = Double.POSITIVE_INFINITY;
        int setbacks = 0;
        for (int step = 0; step < mostSteps && setbacks < SETBACKS && session.hasIterationsLeft(); step++) {
            session.workers().checkStop();
            long innerBefore = session.krylovIterations();
            boolean accepted = solveOnFreeVariables(error);
            session.countIteration();
            error = termination.prefer(x);
            session.reportStep(error, 1, session.krylovIterations() - innerBefore, solver.description());
            if (error <= termination.tolerance() || !accepted) {
                return error <= termination.tolerance();
            }
            computeSlack();
            int changes = revise();
            if (changes == 0 && error > SLOW * leastError) {
                // The guess holds, so only ill-conditioning can be in the way.
                precise = true;
                proximal *= WEAKER;
            }
            boolean settles = changes > 0 && changes < FEWER_CHANGES * fewestChanges;
            double residual = naturalResidual();
            boolean improves = error < SMALLER_ERROR * leastError || residual < SMALLER_ERROR * leastResidual;
            setbacks = settles || improves ? 0 : setbacks + 1;
            leastResidual = Math.min(leastResidual, residual);
            fewestChanges = changes == 0 ? fewestChanges : Math.min(fewestChanges, changes);
            leastError = Math.min(leastError, error);
            hold();
        }
        return false;
    }

    private boolean solveOnFreeVariables(double error) {
        computeSlack();
        for (int j = 0; j < x.length; j++) {
            scaling.diagonal[j] = (state[j] == FREE ? proximal : HELD) * stiffness[j];
            equations.f[j] = state[j] == FREE ? -slack[j] : 0;
        }
        // A row with a small unit can hold the error up when the largest residual is already small beside the load.
        double residual = Vectors.maxAbs(equations.f);
        double enough = Math.min(termination.tolerance() * verifier.load(), residual * termination.tolerance() / error);
        allowedResidual = Math.max(SHARE_OF_TOLERANCE * enough, REDUCTION * residual) + Double.MIN_NORMAL;
        boolean accepted = solveWithKeptSetUp() || solveWithNewSetUp();
        double[] dx = equations.direction().dx;
        for (int j = 0; j < x.length; j++) {
            x[j] += state[j] == FREE ? dx[j] : 0;
        }
        return accepted;
    }

    private boolean solveWithKeptSetUp() {
        if (!session.leavesStepsOpen() || solver.version() != preparedVersion || proximal != preparedProximal) {
            return false;
        }
        int lagging = 0;
        for (int j = 0; j < x.length; j++) {
            lagging += wasHeld[j] == (state[j] != FREE) ? 0 : 1;
        }
        if (lagging > (solver.isDirect() ? MOST_LAGGING : 0)) {
            return false;
        }
        solver.prepareLazily(scaling);
        return solveEquations();
    }

    private boolean solveWithNewSetUp() {
        solver.prepare(scaling);
        preparedVersion = solver.version();
        preparedProximal = proximal;
        for (int j = 0; j < x.length; j++) {
            wasHeld[j] = state[j] != FREE;
        }
        return solveEquations();
    }

    private boolean solveEquations() {
        return solver.solveWithin(KRYLOV_STEPS, equations.fromZero(equations.direction()), accuracy)
                .isAccepted();
    }

    /** Holds the variables that a step against the slack would take out of bounds. Returns how many changed sides. */
    private int revise() {
        int changes = 0;
        for (int j = 0; j < x.length; j++) {
            double trial = x[j] - slack[j] / stiffness[j];
            byte side = FREE;
            if (trial <= form.lower[j] || form.lower[j] == form.upper[j]) {
                side = AT_LOWER;
            } else if (trial >= form.upper[j]) {
                side = AT_UPPER;
            }
            changes += side == state[j] ? 0 : 1;
            state[j] = side;
        }
        return changes;
    }

    /** The error is relative, and stays near 1 while any lightly loaded row is wrong. This shows the progress meanwhile. */
    private double naturalResidual() {
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            double projected = Vectors.clamp(x[j] - slack[j] / stiffness[j], form.lower[j], form.upper[j]);
            largest = Math.max(largest, Math.abs(x[j] - projected) * stiffness[j]);
        }
        return largest;
    }

    private void hold() {
        for (int j = 0; j < x.length; j++) {
            if (state[j] != FREE) {
                x[j] = state[j] == AT_LOWER ? form.lower[j] : form.upper[j];
            }
        }
    }

    private void computeSlack() {
        form.multiplyH(x, slack, precise);
        Loops.FASTEST.combine(1, form.cost, 1, slack, 0, slack.length);
    }
}

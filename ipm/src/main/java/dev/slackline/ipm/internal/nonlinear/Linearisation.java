package dev.slackline.ipm.internal.nonlinear;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.kkt.SystemKind;
import dev.slackline.ipm.internal.method.InteriorPoint;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of all the steps. Row j is {@code byX dx + byF (J dx) / unit = -value}, where the unit is the size of the
 * row of J, so that all its terms are in the units of x. Divided by byF it is a row of J + D, as in an LCP.
 *
 * <p>The Newton solver, with its analysis and preconditioner, lasts for as long as the Jacobian keeps its pattern.
 */
final class Linearisation {
    /** The largest element of D, in the row's unit. Its variable moves as if it were alone. */
    private static final double HELD = 1e12;

    /** The least, which picks the nearest of a singular system's solutions. */
    private static final double PROXIMAL = 1e-11;

    /** An unsymmetric Jacobian has its rows scaled if their units differ by more than this. */
    private static final double WIDEST_SPREAD = 1e4;

    /** The rows of an operator are sized by so many random products. */
    private static final int PROBES = 4;

    final double[] units;
    final double[] byX;
    final double[] byF;
    final double[] values;
    final double[] dx;
    private final Session session;
    private final Residual residual = new Residual();
    private final Progress progress = new Progress(residual);
    private final DiagonalScaling scaling;
    private final double[] rowFactors;
    private final double[] image;
    private final RightHandSide side;
    private LinearOperator jacobian;
    private @Nullable LinearOperator prepared;
    private @Nullable SparseNewtonSolver solver;
    private boolean isIndefinite;

    /** The inner rule, and what it need not go far below: a share of the residual, or a norm, at which the answer would pass. */
    record Goal(double share, double norm, InnerRule rule) {}

    /** The nonlinear residual, which an inner rule sees as the dual infeasibility. */
    private static final class Residual extends InteriorPoint {
        void set(double norm) {
            dualInfeasibility = norm;
        }

        @Override
        public int order() {
            return 0;
        }

        @Override
        public double rightHandSideNorm() {
            return 0;
        }

        @Override
        public double costNorm() {
            return dualInfeasibility;
        }
    }

    Linearisation(int size, Session session) {
        this.session = session;
        units = new double[size];
        byX = new double[size];
        byF = new double[size];
        values = new double[size];
        dx = new double[size];
        rowFactors = new double[size];
        image = new double[size];
        scaling = new DiagonalScaling(new double[size], 0);
        jacobian = CsrMatrix.zero(size, size);
        side = new RightHandSide(formOf(jacobian));
    }

    LinearOperator jacobian() {
        return jacobian;
    }

    void load(LinearOperator newJacobian) {
        jacobian = newJacobian;
        if (jacobian instanceof CsrMatrix matrix) {
            session.workers().forEach(units.length, Workers.VECTOR_GRAIN, (from, to) -> sizeRows(matrix, from, to));
        } else {
            probeRows();
        }
    }

    /** Makes the next solve the first of a run, for the inner rule. */
    void beginRun() {
        progress.aimFor(0, 0);
    }

    /**
     * Solves for dx, and tells whether that is finite.
     *
     * @param rowUnits the units that the values are in
     * @param proximal a multiple of those units that is added to the diagonal of J
     *
     */
    boolean solve(double[] rowUnits, double proximal, Goal goal) {
        // A row that byX dominates is solved for its own variable first, which keeps the right-hand side of the size of
        // F.
        for (int j = 0; j < dx.length; j++) {
            dx[j] = byX[j] > byF[j] ? -values[j] / byX[j] : 0;
        }
        Operators.threaded(jacobian, session.workers()).apply(dx, image);
        boolean isAccepted = solveForRest(rowUnits, proximal, goal);
        // A Krylov solver that was chosen by name is kept to for as long as the symmetry lasts.
        if (!isAccepted
                && requireNonNull(solver).isSymmetric()
                && !(session.namesKrylovSolver() && Operators.isSymmetric(jacobian))) {
            session.notice("the Jacobian is not symmetric and positive definite");
            isIndefinite = true;
            solver = null;
            solveForRest(rowUnits, proximal, goal);
        }
        Loops.FASTEST.addScaled(1, side.direction().dx, 0, dx, 0, dx.length);
        progress.stepped(1, 1);
        return Double.isFinite(Vectors.maxAbs(dx));
    }

    String description() {
        return solver == null ? "none" : solver.description();
    }

    private boolean solveForRest(double[] rowUnits, double proximal, Goal goal) {
        SparseNewtonSolver newton = solver();
        boolean scalesRows = !newton.isSymmetric()
                && Vectors.maxAbs(rowUnits)
                        > WIDEST_SPREAD * Arrays.stream(rowUnits).min().orElse(1);
        Arrays.setAll(rowFactors, j -> scalesRows ? 1 / Math.max(rowUnits[j], units[j]) : 1);
        scaling.matrix =
                scalesRows ? Operators.scaled(jacobian, rowFactors.clone(), Vectors.filled(dx.length, 1)) : jacobian;
        double squares = 0;
        for (int j = 0; j < dx.length; j++) {
            double unit = rowFactors[j] * rowUnits[j];
            double ratio = byX[j] < HELD * byF[j] ? byX[j] / byF[j] : HELD;
            double left = byX[j] > byF[j] ? proximal * dx[j] : values[j] / byF[j];
            scaling.diagonal[j] = unit * (ratio + proximal + PROXIMAL);
            side.f[j] = ratio == HELD ? 0 : -unit * left - rowFactors[j] * image[j];
            squares += Math.pow(unit * values[j], 2);
        }
        residual.set(Math.sqrt(squares));
        if (progress.iteration() == 0) {
            progress.aimFor(0, 0);
            progress.adopt(goal.rule);
        }
        double norm = residual.dualInfeasibility();
        double enough = Math.max(goal.share * norm, scalesRows ? 0 : goal.norm);
        progress.aimForDual(Math.min(norm, enough) + Double.MIN_NORMAL);
        newton.prepare(scaling);
        return newton.solve(side.fromZero(side.direction()), progress).isAccepted();
    }

    private SparseNewtonSolver solver() {
        if (solver == null || prepared == null || !Operators.haveSamePattern(prepared, jacobian)) {
            SystemKind kind = isIndefinite ? SystemKind.INDEFINITE_JACOBIAN : SystemKind.JACOBIAN;
            solver = SparseNewtonSolver.of(formOf(jacobian), kind, session);
        }
        prepared = jacobian;
        return solver;
    }

    private BoundedForm formOf(LinearOperator matrix) {
        return new BoundedForm(matrix, CsrMatrix.zero(0, matrix.rows()), session.workers());
    }

    private void sizeRows(CsrMatrix matrix, int from, int to) {
        for (int i = from; i < to; i++) {
            double largest = 0;
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                double size = Math.abs(matrix.value(k));
                largest = size > largest ? size : largest;
            }
            units[i] = largest;
        }
    }

    private void probeRows() {
        SplittableRandom random = new SplittableRandom(1);
        Arrays.fill(units, 0);
        for (int probe = 0; probe < PROBES; probe++) {
            Arrays.setAll(dx, j -> random.nextDouble(-1, 1));
            jacobian.apply(dx, image);
            Arrays.setAll(units, i -> Math.max(units[i], Math.abs(image[i])));
        }
    }
}

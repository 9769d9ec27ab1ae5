package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.Lsmr;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises |H + J d|^2 + damping |d|^2, where H is the linear residual followed by one equation for each pair. The
 * unknowns are the changes of the bounded form's x and y, and of the multipliers; a slack follows its x.
 *
 * <p>An iterative solve is by LSMR. A direct one, or one with a named Krylov method or preconditioner, takes J'J for
 * the normal equations of a program.
 */
final class DampedLeastSquares {
    // The paper's steps are exact, so the solves go on to rounding, however slowly.
    private static final double TOLERANCE = 1e-12;
    private static final int STEPS_PER_UNKNOWN = 20;

    private final HorizontalPoint at;
    private final Pairs layout;
    private final Session session;
    private final int columns;
    private final int firstMultiplier;
    private final CsrMatrix linear;
    private final double[] negatedValues;
    private final double[] change;
    private final Lsmr lsmr;
    private @Nullable Normal normal;
    private boolean hasMissed;

    /** The program whose A is J', and its solver. */
    private record Normal(BoundedForm form, SparseNewtonSolver solver) {}

    DampedLeastSquares(HorizontalPoint at, Session session) {
        this.at = at;
        this.session = session;
        layout = at.iterate.pairs;
        columns = at.iterate.x.length;
        firstMultiplier = columns + at.iterate.y.length;
        linear = linearPart(at.iterate.form);
        change = new double[linear.columns()];
        negatedValues = new double[change.length];
        lsmr = new Lsmr(change.length, change.length, session.workers());
    }

    /** Takes the pairs' equations and their slopes, writes the direction, and returns its norm. */
    double solve(double[] values, double[] byX, double[] byS, double damping, Direction result) {
        Arrays.setAll(negatedValues, row -> row < firstMultiplier ? -at.residual(row) : -values[row - firstMultiplier]);
        CsrMatrix jacobian = jacobian(byX, byS);
        if (session.settings().linearSolver() == LinearSolver.ITERATIVE && !session.namesKrylovSolver()) {
            int limit = (int) Math.min(Integer.MAX_VALUE, (long) STEPS_PER_UNKNOWN * change.length);
            long start = session.trace().now();
            KrylovResult solved = lsmr.solve(jacobian, negatedValues, Math.sqrt(damping), change, TOLERANCE, limit);
            session.countKrylovIterations(solved.iterations());
            session.trace().solvedSince(start);
            session.trace()
                    .finish(Preconditioners.NONE.id(), solved.converged(), Double.NaN, solved.residualNorm(), null);
            session.workers().checkStop();
        } else {
            solveNormalEquations(jacobian, damping);
        }
        System.arraycopy(change, 0, result.dx, 0, columns);
        System.arraycopy(change, columns, result.dy, 0, result.dy.length);
        System.arraycopy(change, firstMultiplier, result.dz, 0, at.n);
        Arrays.setAll(result.ds, k -> layout.sign[k] * result.dx[layout.column[k]]);
        return Vectors.norm(change);
    }

    /** Returns the norm of the linear residual after a step along the last direction. */
    double residualNormAfter(double step) {
        double sum = 0;
        for (int row = 0; row < firstMultiplier; row++) {
            sum += Math.pow(at.residual(row) + step * linear.rowDot(row, change), 2);
        }
        return Math.sqrt(sum);
    }

    private void solveNormalEquations(CsrMatrix jacobian, double damping) {
        if (normal == null) {
            CsrMatrix none = CsrMatrix.zero(change.length, change.length);
            BoundedForm form = new BoundedForm(none, jacobian.transpose(), session.workers());
            normal = new Normal(form, SparseNewtonSolver.of(form, session));
        } else {
            normal.form.replaceA(jacobian.transpose());
            normal.solver.reload();
        }
        normal.solver.prepare(new DiagonalScaling(Vectors.filled(change.length, 1), damping));
        RightHandSide side = new RightHandSide(normal.form);
        Arrays.setAll(side.f, row -> -negatedValues[row]);
        NewtonOutcome outcome = normal.solver.solve(
                side, residual -> residual.norm(NewtonResidual.Norm.TWO) / (TOLERANCE * residual.rightHandSide()));
        Vectors.copy(side.direction().dy, change);
        if (!outcome.isAccepted() && !hasMissed) {
            session.notice("a least-squares solve misses its tolerance; going on with the best ones found");
            hasMissed = true;
        }
    }

    /** Zeros are stored, so that the pattern never changes. */
    private CsrMatrix jacobian(double[] byX, double[] byS) {
        RowBuilder rows = new RowBuilder(change.length, linear.nonzeros() + 2 * at.n);
        for (int row = 0; row < firstMultiplier; row++) {
            RowSubsets.append(linear, row, rows);
            rows.endRow();
        }
        for (int k = 0; k < at.n; k++) {
            rows.add(layout.column[k], layout.sign[k] * byX[k]);
            rows.add(firstMultiplier + k, byS[k]);
            rows.endRow();
        }
        return rows.build();
    }

    /** [H -A' -E; A 0 0], without the rows and columns of frozen variables. */
    private CsrMatrix linearPart(BoundedForm form) {
        IntPredicate moves = j -> form.lower[j] < form.upper[j];
        TripletBuilder matrix = CsrMatrix.builder(firstMultiplier, firstMultiplier + at.n);
        CsrMatrix h = Operators.toMatrix(form.h());
        CsrMatrix transpose = Operators.toMatrix(form.aTransposed());
        for (int j : IntStream.range(0, columns).filter(moves).toArray()) {
            for (int k = h.rowStart(j); k < h.rowEnd(j); k++) {
                matrix.add(j, h.column(k), moves.test(h.column(k)) ? h.value(k) : 0);
            }
            for (int k = transpose.rowStart(j); k < transpose.rowEnd(j); k++) {
                matrix.add(j, columns + transpose.column(k), -transpose.value(k));
                matrix.add(columns + transpose.column(k), j, transpose.value(k));
            }
        }
        for (int k = 0; k < at.n; k++) {
            matrix.add(layout.column[k], firstMultiplier + k, -layout.sign[k]);
        }
        return matrix.build();
    }
}

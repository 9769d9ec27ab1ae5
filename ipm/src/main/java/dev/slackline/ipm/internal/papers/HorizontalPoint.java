package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.path.Regularisation;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * An iterate as the papers see it: pairs (x, s), which are the slacks and multipliers of the bounded form, and one
 * linear residual r. Newton's equations are then
 *
 * <pre>
 *   s u + x v = c,   and the step takes a given vector off r.
 * </pre>
 *
 * The first holds exactly, so an inexact solve leaves a neighbourhood's algebra as it is, and disturbs only r.
 */
public final class HorizontalPoint {
    /** A frozen variable's diagonal: it does not move. */
    private static final double FROZEN = 1e40;

    public final Iterate iterate;
    public final PairValues pairs;
    public final int n;

    /** The target for the products, in the methods that carry one. */
    public double tau;

    /** What the next solve is to take off r: its dual rows, its primal rows as Ax - b, and its bound rows. */
    public final double[] removal;

    final SparseNewtonSolver solver;
    final Progress progress;
    private final DiagonalScaling scaling;
    private final RightHandSide side;

    /** The rule without its leave to shift an error into the products, which must hold exactly here. */
    private final Accuracy unshifted = this::excess;

    private final Regularisation regularisation = new Regularisation();
    private final double[] firstResidual;
    private final double[] byU;
    private final double[] byV;
    private Runnable observer = () -> {};

    private int misses;
    private double toleratedError = Double.POSITIVE_INFINITY;

    public HorizontalPoint(Iterate iterate, SparseNewtonSolver solver, Progress progress) {
        this.iterate = iterate;
        this.solver = solver;
        this.progress = progress;

        scaling = new DiagonalScaling(new double[iterate.x.length], 0);
        side = new RightHandSide(iterate.form);
        pairs = new PairValues(iterate.s, iterate.z);
        n = iterate.pairs.count;
        removal = new double[iterate.x.length + iterate.y.length + n];
        firstResidual = new double[removal.length];
        byU = new double[n];
        byV = new double[n];
    }

    /** Takes the iterate as a start. */
    public void begin() {
        iterate.measure();
        tau = mu();
        Arrays.setAll(firstResidual, this::residual);
        regularisation.reset(iterate, false);

        misses = 0;
    }

    private double excess(NewtonResidual residual) {
        return Math.max(progress.excess(residual), residual.norm(NewtonResidual.Norm.TWO) / toleratedError);
    }

    /** Holds the next solves to this error too, whatever the inner rule allows. */
    public void tolerate(double error) {
        toleratedError = error;
    }

    public double mu() {
        return iterate.mu();
    }

    public double product(int i) {
        return pairs.product(i);
    }

    public double weight(int i) {
        return iterate.form.weight(i);
    }

    public double residual(int row) {
        int columns = iterate.x.length;
        if (row < columns) {
            return iterate.dualResidual[row];
        }
        int rows = iterate.y.length;
        return row < columns + rows
                ? -iterate.primalResidual[row - columns]
                : iterate.boundResidual[row - columns - rows];
    }

    public double residualNorm() {
        return Math.hypot(iterate.primalInfeasibility(), iterate.dualInfeasibility());
    }

    /** Tells whether r is within the run's tolerance. */
    public boolean isFeasible() {
        return iterate.primalInfeasibility() <= progress.primalTolerance() + Math.ulp(Vectors.norm(pairs.x))
                && iterate.dualInfeasibility() <= progress.dualTolerance();
    }

    /** Makes the next solves take a share of r off it. */
    public void remove(double share) {
        Arrays.setAll(removal, row -> share * residual(row));
    }

    /** Makes the next solves leave a share of the first residual, which also mends the errors of earlier ones. */
    public void leave(double shareOfFirst) {
        Arrays.setAll(removal, row -> residual(row) - shareOfFirst * firstResidual[row]);
    }

    /** Forms the matrix at this point, which must be interior. */
    public void factor() {
        requireInterior();
        factor(pairs.s, pairs.x, 0);
    }

    /** Forms the matrix with other coefficients in place of s and x, and with a proximal term on the unknowns. */
    public void factor(double[] ofU, double[] ofV, double proximal) {
        Vectors.copy(ofU, byU);
        Vectors.copy(ofV, byV);
        double[] diagonal = scaling.diagonal;
        Arrays.fill(diagonal, proximal);
        for (int k = 0; k < n; k++) {
            diagonal[iterate.pairs.column[k]] += byU[k] / byV[k];
        }
        if (iterate.y.length > 0 && proximal == 0) {
            // The normal equations divide by the diagonal.
            for (int j : iterate.pairs.free) {
                diagonal[j] = regularisation.ofFreeVariable(iterate.x[j], 0);
            }
        }
        for (int j : iterate.pairs.frozen) {
            diagonal[j] = FROZEN;
        }
        scaling.delta = proximal;
        solver.prepare(scaling);
    }

    public void requireInterior() {
        if (!pairs.isPositive()) {
            throw new Breakdown("a step has left the positive orthant");
        }
    }

    /** Solves with the last matrix for the right-hand side c, and the present {@link #removal}. */
    void solve(IntToDoubleFunction c, Direction result) {

        Pairs layout = iterate.pairs;
        int columns = iterate.x.length;
        int firstBound = columns + iterate.y.length;
        Arrays.setAll(side.f, j -> -removal[j]);
        Arrays.setAll(side.g, i -> -removal[columns + i]);
        Arrays.setAll(result.dz, c);
        for (int k = 0; k < n; k++) {
            side.f[layout.column[k]] += layout.sign[k] * (result.dz[k] - byU[k] * removal[firstBound + k]) / byV[k];
        }
        misses += solver.solve(side.fromZero(result), unshifted).isAccepted() ? 0 : 1;
        for (int k = 0; k < n; k++) {
            result.ds[k] = layout.sign[k] * result.dx[layout.column[k]] + removal[firstBound + k];
            result.dz[k] = (result.dz[k] - byU[k] * result.ds[k]) / byV[k];
        }
    }

    /** Measures the point after its vectors have changed. */
    public void moved() {
        iterate.measure();
        observer.run();
    }

    /** Sets what to call after each move, within an iteration too. */
    public void onMove(Runnable action) {
        observer = action;
    }

    /** Returns how many directions have missed the inner rule. */
    public int misses() {
        return misses;
    }
}

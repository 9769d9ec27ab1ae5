package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.form.ChunkResults;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.newton.NewtonSystem;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations at an iterate. A method states what it wants of each complementarity product, as a target t in
 * z ds + s dz = t, and gets a direction that also aims to remove all infeasibility.
 */
public final class Linearisation {
    /** Gondzio's correctors leave alone the products within this factor of their aim. */
    private static final double ACCEPTED_SPREAD = 10;

    /** A frozen variable's diagonal, as a multiple of the natural one: it does not move. */
    private static final double FROZEN = 1e20;

    private static final int GRAIN = ChunkResults.GRAIN;

    private final Iterate iterate;
    private final Pairs pairs;
    private final NewtonSolver solver;
    private final NewtonSystem system;
    private final Regularisation regularisation;
    private final Workers workers;
    private final VectorKernels kernels;
    private final double[] targets;
    private double[] shift = {};

    // Operands of the threaded passes.
    private Direction direction;

    private double aim;
    private double secondOrder;
    private double primalStep;
    private double dualStep;
    private boolean shifted;
    private final Workers.RangeTask formDiagonal = this::formDiagonal;
    private final Workers.RangeTask aimAll = this::aimAll;
    private final Workers.RangeTask aimOutliers = this::aimOutliers;
    private final Workers.RangeSum complete = this::complete;

    Linearisation(Iterate iterate, NewtonSolver solver, Regularisation regularisation, Direction any) {
        this.regularisation = regularisation;
        this.iterate = iterate;
        this.solver = solver;
        pairs = iterate.pairs;
        system = solver.system;
        workers = iterate.form.workers;
        kernels = new VectorKernels(workers);
        targets = new double[pairs.count];
        direction = any;
    }

    /** Forms the matrix at the current iterate. */
    void prepare() {
        workers.forEach(iterate.x.length, GRAIN, formDiagonal);

        for (int j : pairs.frozen) {
            system.diagonal[j] = FROZEN * regularisation.unit();
        }
        kernels.copy(iterate.primalResidual, system.g);
        solver.prepare(regularisation.dual());
    }

    /** Aims every product at mu, with a share of the second-order term ds dz of an earlier direction. */
    void aimAt(double mu, double secondOrderShare, Direction earlier) {
        aim = mu;
        secondOrder = secondOrderShare;
        direction = earlier;
        workers.forEach(iterate.x.length, GRAIN, aimAll);
    }

    /** Adds to the targets what would bring the outlying products, at trial steps along a direction, back near mu. */
    void aimAtCentre(double mu, Direction along, double trialPrimalStep, double trialDualStep) {
        aim = mu;
        direction = along;
        primalStep = trialPrimalStep;
        dualStep = trialDualStep;
        workers.forEach(iterate.x.length, GRAIN, aimOutliers);
    }

    /** Finds the direction for the current targets, starting from a guess. Returns whether it is accurate enough. */
    boolean solve(Direction result, @Nullable Direction guess, Accuracy accuracy) {
        if (guess == null) {
            Arrays.fill(result.dx, 0);
            Arrays.fill(result.dy, 0);
        } else if (!guess.equals(result)) {
            kernels.copy(guess.dx, result.dx);
            kernels.copy(guess.dy, result.dy);
        }
        boolean accepted = solver.solve(result.dx, result.dy, accuracy);
        if (solver.canShift() && shift.length == 0) {
            shift = new double[iterate.x.length];
        }
        shifted = solver.canShift() && solver.shift(shift);
        direction = result;
        workers.sum(iterate.x.length, GRAIN, complete);
        return accepted;
    }

    private void formDiagonal(int from, int to) {
        double[] diagonal = system.diagonal;
        for (int j = from; j < to; j++) {
            double x = iterate.x[j];
            diagonal[j] = iterate.form.isFar(iterate.form.lower[j]) && iterate.form.isFar(iterate.form.upper[j])
                    ? regularisation.ofFreeVariable(x, iterate.mu())
                    : regularisation.primal(x);
        }
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            diagonal[pairs.column[k]] += iterate.z[k] / iterate.s[k];
        }
    }

    private void aimAll(int from, int to) {
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            targets[k] = aim - iterate.s[k] * iterate.z[k];
        }
        for (int k = pairs.first[from]; k < end && secondOrder != 0; k++) {
            targets[k] -= secondOrder * direction.ds[k] * direction.dz[k];
        }
        formRightHandSide(from, to);
    }

    private void aimOutliers(int from, int to) {
        double low = aim / ACCEPTED_SPREAD;
        double high = aim * ACCEPTED_SPREAD;
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            double product =
                    (iterate.s[k] + primalStep * direction.ds[k]) * (iterate.z[k] + dualStep * direction.dz[k]);
            if (product < low) {
                targets[k] += low - product;
            } else if (product > high) {
                targets[k] += Math.max(high - product, -high);
            }
        }
        formRightHandSide(from, to);
    }

    private void formRightHandSide(int from, int to) {
        double[] f = system.f;
        for (int j = from; j < to; j++) {
            f[j] = -iterate.dualResidual[j];
        }
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            f[pairs.column[k]] += pairs.sign[k] * (targets[k] - iterate.z[k] * iterate.boundResidual[k]) / iterate.s[k];
        }
    }

    /** A shift changes dx and ds but not dz, so both feasibility rows hold and the error falls on the products. */
    private double complete(int from, int to) {
        double[] dx = direction.dx;
        double[] ds = direction.ds;
        double[] dz = direction.dz;
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            ds[k] = pairs.sign[k] * dx[pairs.column[k]] + iterate.boundResidual[k];
            dz[k] = (targets[k] - iterate.z[k] * ds[k]) / iterate.s[k];
        }
        if (shifted) {
            Loops.FASTEST.combine(1, shift, 1, dx, from, to);
            for (int k = pairs.first[from]; k < end; k++) {
                ds[k] += pairs.sign[k] * shift[pairs.column[k]];
            }
        }
        direction.measureChunk(from, to);
        return 0;
    }
}

package dev.slackline.preconditioners.internal.multigrid;

import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;

/**
 * One level of the multigrid cycle for the matrix M + diag(shifts): its smoother and its transfers.
 *
 * <p>The smoother is Gauss-Seidel within a fixed number of blocks and Jacobi between them, so the blocks run on separate
 * threads and the result does not depend on how many there are. It solves for the unknowns of a node together.
 *
 * <p>An unknown with a large shift is pinned, and a coarse correction should pass it by. So the prolongation is
 * multiplied by each unknown's <em>mobility</em> m / (m + shift), with m the diagonal of M. The coarse level then sees
 * the shift times the mobility, which is at most m: a pinned unknown holds its neighbours back as a boundary would, and
 * does not freeze its whole group.
 */
final class Level {
    // Enough blocks for the threads of a desktop; more, or smaller ones, would weaken the smoother.
    private static final int BLOCKS = 8;
    private static final int SMALLEST_BLOCK = 2048;

    final double[] shifts;
    final double[] coarseRightHandSide;
    final double[] coarseSolution;

    private final CsrMatrix matrix;
    private final CsrMatrix prolongation;
    private final CsrMatrix restriction;
    private final LinearOperator threadedRestriction;
    private final Workers workers;
    private final int block;

    /** The entries of each row from {@code lowerStart} to {@code lowerEnd} lie left of its node, in the block. */
    private final int[] lowerStart;

    private final int[] lowerEnd;
    final double[] diagonal;

    /** The diagonal that the smoother uses, which must outweigh the couplings between blocks to converge. */
    private final double[] smootherDiagonal;

    private final NodeInverses nodes;
    private final double[] mobility;
    private final double[] scratch;
    private double[] b = {};
    private double[] x = {};

    private final Workers.RangeSum refreshRows = this::refreshRows;
    private final Workers.RangeSum sweepForward = this::sweepForward;
    private final Workers.RangeSum residualRows = this::residualRows;
    private final Workers.RangeSum correctRows = this::correctRows;
    private final Workers.RangeSum sweepBackward = this::sweepBackward;

    Level(CsrMatrix matrix, CsrMatrix prolongation, int nodeSize, Workers workers) {
        int n = matrix.rows();
        this.matrix = matrix;
        this.prolongation = prolongation;
        this.workers = workers;
        restriction = prolongation.transpose();
        threadedRestriction = restriction.on(workers);
        block = (Math.max(SMALLEST_BLOCK, (n + BLOCKS - 1) / BLOCKS) + nodeSize - 1) / nodeSize * nodeSize;
        nodes = new NodeInverses(matrix, nodeSize);
        shifts = new double[n];
        coarseRightHandSide = new double[prolongation.columns()];
        coarseSolution = new double[prolongation.columns()];
        lowerStart = new int[n];
        lowerEnd = new int[n];
        diagonal = new double[n];
        smootherDiagonal = new double[n];
        mobility = new double[n];
        scratch = new double[n];
        workers.sum(n, block, this::inspectRows);
    }

    /** Returns the level whose sweeps and transfers are the transposes of this one's. */
    Level forTranspose(CsrMatrix transpose) {
        Level level = new Level(transpose, prolongation, nodes.size, workers);
        Vectors.copy(smootherDiagonal, level.smootherDiagonal);
        return level;
    }

    double transferWork() {
        return 2.0 * prolongation.nonzeros();
    }

    CsrMatrix coarseMatrix() {
        return TripleProduct.of(restriction, matrix, prolongation, workers);
    }

    /** Takes in new shifts, and writes those of the next level. */
    void refresh(double[] coarseShifts) {
        workers.sum(shifts.length, block, refreshRows);
        threadedRestriction.apply(scratch, coarseShifts);
        for (int i = 0; i < coarseShifts.length; i++) {
            coarseShifts[i] = Math.max(0, coarseShifts[i]);
        }
    }

    /** Smooths from x = 0 and restricts the residual. */
    void descend(double[] rightHandSide, double[] solution) {
        b = rightHandSide;
        x = solution;
        workers.sum(x.length, block, sweepForward);
        workers.sum(x.length, block, residualRows);
        threadedRestriction.apply(scratch, coarseRightHandSide);
    }

    /** Adds the coarse correction and smooths in the opposite order, which keeps the cycle symmetric. */
    void ascend(double[] rightHandSide, double[] solution) {
        b = rightHandSide;
        x = solution;
        workers.sum(x.length, block, correctRows);
        workers.sum(x.length, block, sweepBackward);
    }

    private double inspectRows(int from, int to) {
        for (int i = from; i < to; i++) {
            double outside = 0;
            lowerStart[i] = matrix.rowStart(i);
            lowerEnd[i] = matrix.rowStart(i);
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                int j = matrix.column(k);
                lowerStart[i] += j < from ? 1 : 0;
                lowerEnd[i] += j < i - i % nodes.size ? 1 : 0;
                outside += j < from || j >= to ? Math.abs(matrix.value(k)) : 0;
                diagonal[i] += j == i ? Math.abs(matrix.value(k)) : 0;
            }
            smootherDiagonal[i] = Math.max(diagonal[i], 2 * (diagonal[i] + outside) / 3);
        }
        return 0;
    }

    private double refreshRows(int from, int to) {
        for (int i = from; i < to; i++) {
            mobility[i] = diagonal[i] * Jacobi.reciprocal(diagonal[i] + shifts[i]);
            scratch[i] = mobility[i] * shifts[i];
        }
        for (int first = from; first < to; first += nodes.size) {
            nodes.factor(first, smootherDiagonal, shifts);
        }
        return 0;
    }

    private double sweepForward(int from, int to) {
        if (nodes.size == 1) {
            for (int i = from; i < to; i++) {
                x[i] = nodes.reciprocal(i) * forwardResidual(i);
            }
            return 0;
        }
        for (int first = from; first < to; first += nodes.size) {
            for (int i = first; i < first + nodes.size; i++) {
                x[i] = forwardResidual(i);
            }
            nodes.solve(first, x);
        }
        return 0;
    }

    private double forwardResidual(int i) {
        double sum = b[i];
        for (int k = lowerStart[i], end = lowerEnd[i]; k != end; k++) {
            sum -= matrix.value(k) * x[matrix.column(k)];
        }
        return sum;
    }

    private double residualRows(int from, int to) {
        for (int i = from; i < to; i++) {
            scratch[i] = mobility[i] * (b[i] - matrix.rowDot(i, x) - shifts[i] * x[i]);
        }
        return 0;
    }

    /** Leaves the corrected solution in {@link #scratch}, where other blocks can read it while x is rewritten. */
    private double correctRows(int from, int to) {
        for (int i = from; i < to; i++) {
            scratch[i] = x[i] + mobility[i] * prolongation.rowDot(i, coarseSolution);
        }
        return 0;
    }

    private double sweepBackward(int from, int to) {
        if (nodes.size == 1) {
            for (int i = to - 1; i >= from; i--) {
                x[i] = scratch[i] + nodes.reciprocal(i) * backwardResidual(i, i + 1, to);
            }
            return 0;
        }
        for (int first = to - nodes.size; first >= from; first -= nodes.size) {
            for (int i = first; i < first + nodes.size; i++) {
                x[i] = backwardResidual(i, first + nodes.size, to);
            }
            nodes.solve(first, x);
            for (int i = first; i < first + nodes.size; i++) {
                x[i] += scratch[i];
            }
        }
        return 0;
    }

    /** The unknowns from {@code doneFrom} up to {@code doneTo} have their new values in x. */
    private double backwardResidual(int i, int doneFrom, int doneTo) {
        double sum = b[i] - shifts[i] * scratch[i];
        // From the right, so that the neighbour just finished comes late and the rest need not wait for it.
        for (int k = matrix.rowEnd(i) - 1, end = matrix.rowStart(i) - 1; k != end; k--) {
            int j = matrix.column(k);
            sum -= matrix.value(k) * (j >= doneFrom && j < doneTo ? x[j] : scratch[j]);
        }
        return sum;
    }

    long nonzeros() {
        return (long) matrix.nonzeros() + prolongation.nonzeros() + restriction.nonzeros();
    }
}

package dev.slackline.preconditioners.spi;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The matrix that a preconditioner approximates, by its parts: K = H + A diag(w) A' + diag(d).
 *
 * <p>The normal equations of a program have no H, and d is the regularisation. An LCP has H = M and no A; or, if M was
 * given as J W J', A = J and no H. From one interior iterate to the next only w and d change. An SDP has its
 * Schur matrix as a matrix-free H, which changes too. For a conic program the values of A change as well, on a fixed
 * pattern: {@link #a} then returns another matrix.
 *
 * <p>It keeps references to the arrays w and d and copies nothing. It is for one calling thread.
 */
public final class SystemMatrix implements LinearOperator {
    // A dozen probes give each element to about 40%, which is enough to precondition.
    private static final int DIAGONAL_PROBES = 12;

    private final int size;
    private final double[] weights;
    private final double[] shifts;
    private final Workers workers;
    private final double[] weighted;
    private LinearOperator h;
    private LinearOperator a;
    private LinearOperator aTransposed;
    private boolean isIndefinite;

    /** Found when it is asked for, since that takes a pass and H may change at each iterate. */
    private @Nullable Boolean symmetric;

    private double @Nullable [] hDiagonal;
    private double[] x = {};
    private double[] y = {};
    private final Workers.RangeSum weighColumns = this::weighColumns;
    private final Workers.RangeSum completeRows = this::completeRows;
    private final Workers.RangeTask diagonalRows = this::diagonalRows;

    private SystemMatrix(
            LinearOperator h,
            LinearOperator a,
            LinearOperator aTransposed,
            double[] weights,
            double[] shifts,
            Workers workers) {
        size = shifts.length;
        Checks.requireSquare("H", h.rows(), h.columns());
        Checks.requireLength("the diagonal", size, weights.length > 0 ? a.rows() : h.rows());
        Checks.requireLength("weights", weights.length, a.columns());
        this.h = h;
        this.a = a;
        this.aTransposed = aTransposed;
        this.weights = weights;
        this.shifts = shifts;
        this.workers = workers;
        weighted = new double[weights.length];
    }

    /** Returns K = H + diag(shifts). */
    public static SystemMatrix shifted(LinearOperator h, double[] shifts, Workers workers) {
        int n = shifts.length;
        return new SystemMatrix(h, CsrMatrix.zero(n, 0), CsrMatrix.zero(0, n), new double[0], shifts, workers);
    }

    /** Returns the same, to be treated as unsymmetric: a symmetric K is otherwise taken to be positive definite. */
    public static SystemMatrix indefinite(LinearOperator h, double[] shifts, Workers workers) {
        SystemMatrix matrix = shifted(h, shifts, workers);
        matrix.isIndefinite = true;
        return matrix;
    }

    /** Returns K = A diag(weights) A' + diag(shifts), given both A and its transpose. */
    public static SystemMatrix normal(
            LinearOperator a, LinearOperator aTransposed, double[] weights, double[] shifts, Workers workers) {
        return new SystemMatrix(CsrMatrix.zero(a.rows(), a.rows()), a, aTransposed, weights, shifts, workers);
    }

    /** Tells whether the entries of H and A are known. If not, only products and the diagonal are on offer. */
    public boolean isExplicit() {
        return h instanceof CsrMatrix && a instanceof CsrMatrix;
    }

    /** Tells whether K is symmetric, up to rounding. */
    public boolean isSymmetric() {
        if (symmetric == null) {
            symmetric = !isIndefinite && Operators.isSymmetric(h);
        }
        return symmetric;
    }

    /** Returns H, which has no entries if there is none. */
    public CsrMatrix h() {
        return explicit(h);
    }

    /** Returns H for its products, whether or not its entries are known. */
    public LinearOperator hOperator() {
        return h;
    }

    /** Returns A, which has no columns if there is none. */
    public CsrMatrix a() {
        return explicit(a);
    }

    /** Returns A', whose rows are the columns of A. */
    public CsrMatrix aTransposed() {
        return explicit(aTransposed);
    }

    /** Returns the current weight of a column of A. It is not negative. */
    public double weight(int column) {
        return weights[column];
    }

    /** Returns the current element of d. */
    public double shift(int row) {
        return shifts[row];
    }

    /** Returns the threads to compute on, whose stop signal a long set-up should poll. */
    public Workers workers() {
        return workers;
    }

    /** Returns the work of one product, in the unit of {@link SystemPreconditioner#applyWork}. */
    public double productWork() {
        return Operators.entries(h) + 2 * Operators.entries(a) + weights.length + 2.0 * size;
    }

    /** Replaces H by one of the same kind and pattern. A preconditioner sees the new values at its next update. */
    public void replaceH(LinearOperator newH) {
        requireSamePattern(h, newH);
        h = newH;
        hDiagonal = null;
        symmetric = null;
    }

    /** Replaces A by one of the same kind and pattern. What a preconditioner has copied of it is then out of date. */
    public void replaceA(LinearOperator newA, LinearOperator newTranspose) {
        requireSamePattern(a, newA);
        a = newA;
        aTransposed = newTranspose;
    }

    /** Returns a copy of K as it is now, multiplied out, with every diagonal entry stored. */
    public CsrMatrix toMatrix() {
        CsrMatrix part = weights.length == 0
                ? h()
                : a().scaled(Vectors.filled(size, 1), weights).times(aTransposed());
        RowBuilder sum = new RowBuilder(size, part.nonzeros() + size);
        for (int i = 0; i < size; i++) {
            RowSubsets.append(part, i, sum);
            sum.add(i, shifts[i]);
            sum.endRow();
        }
        return sum.build();
    }

    /** Writes the diagonal of K. The share of a matrix-free part may be an estimate. */
    public void diagonal(double[] out) {
        if (hDiagonal == null) {
            hDiagonal = Operators.diagonal(h);
        }
        if (!(a instanceof CsrMatrix)) {
            estimateNormalDiagonal(out);
        }
        y = out;
        workers.forEach(size, rowGrain(), diagonalRows);
    }

    @Override
    public int rows() {
        return size;
    }

    @Override
    public int columns() {
        return size;
    }

    @Override
    public void apply(double[] x, double[] y) {
        applyAndDot(x, y);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        this.x = x;
        this.y = y;
        if (!(aTransposed instanceof CsrMatrix)) {
            aTransposed.apply(x, weighted);
        }
        workers.sum(weights.length, Workers.grain(weights.length, (long) Operators.entries(a)), weighColumns);
        if (!(h instanceof CsrMatrix)) {
            h.apply(x, y);
        } else if (!(a instanceof CsrMatrix)) {
            a.apply(weighted, y);
        }
        return workers.sum(size, rowGrain(), completeRows);
    }

    private int rowGrain() {
        return Workers.grain(size, (long) (Operators.entries(h) + Operators.entries(a)));
    }

    private double weighColumns(int from, int to) {
        if (aTransposed instanceof CsrMatrix columns) {
            for (int j = from; j < to; j++) {
                weighted[j] = weights[j] * columns.rowDot(j, x);
            }
        } else {
            for (int j = from; j < to; j++) {
                weighted[j] *= weights[j];
            }
        }
        return 0;
    }

    /** K never has both an H and an A. A matrix-free one has put its product in y already. */
    private double completeRows(int from, int to) {
        boolean normal = weights.length > 0;
        if ((normal ? a : h) instanceof CsrMatrix matrix) {
            double[] input = normal ? weighted : x;
            for (int i = from; i < to; i++) {
                y[i] = matrix.rowDot(i, input) + shifts[i] * x[i];
            }
        } else {
            for (int i = from; i < to; i++) {
                y[i] += shifts[i] * x[i];
            }
        }
        return Loops.FASTEST.dot(x, y, from, to);
    }

    private void diagonalRows(int from, int to) {
        double[] ofH = requireNonNull(hDiagonal);
        for (int i = from; i < to; i++) {
            y[i] = ofH[i] + shifts[i] + (a instanceof CsrMatrix matrix ? weightedSquares(matrix, i) : y[i]);
        }
    }

    private double weightedSquares(CsrMatrix matrix, int row) {
        double sum = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            sum += weights[matrix.column(k)] * matrix.value(k) * matrix.value(k);
        }
        return sum;
    }

    /** For normally distributed v, the square of (A sqrt(w) v) has the diagonal of A diag(w) A' as its mean. */
    private void estimateNormalDiagonal(double[] out) {
        SplittableRandom random = new SplittableRandom(1);
        double[] image = new double[size];
        Arrays.fill(out, 0);
        for (int probe = 0; probe < DIAGONAL_PROBES; probe++) {
            Arrays.setAll(weighted, j -> Math.sqrt(weights[j]) * random.nextGaussian());
            a.apply(weighted, image);
            Arrays.setAll(out, i -> out[i] + image[i] * image[i] / DIAGONAL_PROBES);
        }
    }

    private static CsrMatrix explicit(LinearOperator part) {
        if (part instanceof CsrMatrix matrix) {
            return matrix;
        }
        throw new IllegalArgumentException("this needs the matrix's entries, but the problem is matrix-free");
    }

    private static void requireSamePattern(LinearOperator old, LinearOperator replacement) {
        if (!Operators.haveSamePattern(old, replacement)) {
            throw new IllegalArgumentException("the new matrix must have the kind and the pattern of the old one");
        }
    }
}

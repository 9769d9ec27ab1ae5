package dev.slackline.problems;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.internal.SdpEntries;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A semidefinite program in SDPA's form: minimise c'x such that S = x1 F1 + ... + xm Fm - F0 is positive semidefinite.
 * Its dual maximises F0.Y over the semidefinite Y with Fi.Y = ci. The matrices are symmetric and block diagonal.
 *
 * <p>A matrix is <em>flattened</em> block after block: a dense block row by row, and a diagonal block as its diagonal.
 * In a {@link Solution}, y is the flattened Y and z is 0. An SDP is immutable and owns copies of its arrays.
 */
public final class Sdp implements Problem {
    private final int[] sizes;
    private final BlockLayout layout;
    private final double[] cost;
    private final CsrMatrix matrices;

    /** Made when it is first needed. Threads that race make the same. */
    private volatile @Nullable SdpCheck check;

    private Sdp(int[] sizes, double[] cost, CsrMatrix matrices) {
        this.sizes = sizes;
        this.cost = cost;
        this.matrices = matrices;
        layout = new BlockLayout(sizes);
    }

    /** Starts a problem from copies of c and of the blocks' orders. A negative order stands for a diagonal block. */
    public static Builder minimize(double[] cost, int... blockSizes) {
        return new Builder(cost.clone(), blockSizes.clone());
    }

    /** Returns a copy of the blocks' orders, negated for diagonal blocks. */
    public int[] blockSizes() {
        return sizes.clone();
    }

    /** Returns one element of c. The variable numbered j multiplies the matrix numbered j + 1. */
    public double cost(int column) {
        return cost[column];
    }

    /** Returns F0, F1, ..., Fm as rows, each flattened. */
    public CsrMatrix matrices() {
        return matrices;
    }

    /** Returns the flattened S for the given x, in a new array. */
    public double[] slack(double[] x) {
        Checks.requireLength("x", x.length, columns());
        double[] slack = new double[layout.length()];
        matrices.applyTransposed(Vectors.of(x.length + 1, k -> k == 0 ? -1 : x[k - 1]), slack);
        return slack;
    }

    /** Returns a copy of one block of a flattened matrix, by rows. A diagonal block gives one row, its diagonal. */
    public double[][] block(int number, double[] flattened) {
        Checks.requireLength("the flattened matrix", flattened.length, layout.length());
        Block block = layout.blocks().get(number);
        int n = block.order();
        double[][] rows = new double[block.length() / n][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flattened, block.start() + i * n, block.start() + (i + 1) * n));
        return rows;
    }

    @Override
    public int columns() {
        return cost.length;
    }

    @Override
    public boolean fits(Solution solution) {
        return solution.columns() == columns() && solution.rows() == layout.length();
    }

    @Override
    public double defaultTolerance() {
        return 1e-7;
    }

    @Override
    public Residuals check(Solution solution) {
        double[] x = solution.x();
        return check().measure(x, slack(x), solution.y());
    }

    /** Tells whether a flattened Y is semidefinite with Fi.Y = 0 and F0.Y &gt; 0, to the tolerance. */
    @Override
    public boolean isProvedInfeasibleBy(double[] ray, double tolerance) {
        return check().multipliers().haveOneNear(ray, tolerance);
    }

    /** Tells whether c'd &lt; 0 and d1 F1 + ... + dm Fm is semidefinite, to the tolerance. */
    @Override
    public boolean isImprovingRay(double[] ray, double tolerance) {
        return check().directions().haveOneNear(ray, tolerance);
    }

    @Override
    public String toString() {
        int largest = Arrays.stream(sizes).map(Math::abs).max().orElse(0);
        String blocks = sizes.length == 1 ? "a block of order " : sizes.length + " blocks of order up to ";
        return "SDP with " + columns() + " variables, " + blocks + largest + ", " + matrices.nonzeros() + " nonzeros";
    }

    private SdpCheck check() {
        SdpCheck known = check;
        if (known == null) {
            known = new SdpCheck(layout, matrices, cost);
            check = known;
        }
        return known;
    }

    /** Collects the entries of the matrices. For one thread. */
    public static final class Builder {
        private final double[] cost;
        private final int[] sizes;
        private final SdpEntries entries;

        private Builder(double[] cost, int[] sizes) {
            Checks.requireFinite("c", cost);
            if (cost.length == 0 || sizes.length == 0) {
                throw new IllegalArgumentException("an SDP needs at least one variable and one block");
            }
            this.cost = cost;
            this.sizes = sizes;
            entries = new SdpEntries(new BlockLayout(sizes), cost.length + 1);
        }

        /** Sets an entry and its mirror image. Matrix 0 is F0, and the block, row and column are counted from 0. */
        public Builder entry(int matrix, int block, int row, int column, double value) {
            entries.add(matrix, block, row, column, value, 0);
            return this;
        }

        /**
         * Returns the problem.
         *
         * @throws IllegalArgumentException if an entry has been set twice, in the same triangle or in both
         */
        public Sdp build() {
            entries.firstRepeat().ifPresent(entry -> {
                throw new IllegalArgumentException(entries.describe(entry, 0) + " is given twice");
            });
            return new Sdp(sizes, cost, entries.toRows());
        }
    }
}

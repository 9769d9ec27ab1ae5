package dev.slackline.preconditioners.internal.schur;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.preconditioners.SystemPreconditioner;
import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.preconditioners.internal.factor.FactorPlan;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * A preconditioner for Schur matrices whose X tends to a low rank, after Toh and Kojima, and Zhang and Lavaei.
 *
 * <p>Each block of the scaling matrix is split at the widest gap in its spectrum: G = G0 + UU'. The Schur matrix of G
 * is then that of G0, of which only the diagonal D is kept, plus B K B'. Row i of B is Ai U, flattened, and K has a
 * block G + G0 for each column of U. Woodbury's formula inverts the sum by way of K^-1 + B' D^-1 B.
 */
public final class LowRank implements SystemPreconditioner {
    /** The most columns of B. They are also fewer than the constraints, unless they are few anyway. */
    private static final int MOST_COLUMNS = 5000;

    private static final int FEW_COLUMNS = 600;

    /** A gap is worth a split if the eigenvalues on its two sides differ by this factor. */
    private static final double LEAST_GAP = 2;

    /** The flops of a diagonalisation, as a multiple of the cube of the order, at the speed of a product. */
    private static final double EIGEN_FLOPS = 40;

    private final SchurMatrix matrix;
    private final BlockLayout layout;
    private final BlockAlgebra algebra;
    private final double[] scaling;
    private final double[] vectors;
    private final double[] remainder;
    private final int[] ranks;
    private final int[] firstColumns;
    private double[] reciprocals = {};
    private CsrMatrix coupling = CsrMatrix.zero(0, 0);
    private double[] capacitance = {};
    private double[] projected = {};

    public LowRank(SchurMatrix matrix) {
        this.matrix = matrix;
        layout = matrix.layout;
        algebra = new BlockAlgebra(layout);
        scaling = new double[layout.length()];
        vectors = new double[layout.length()];
        remainder = new double[layout.length()];
        ranks = new int[layout.blocks().size()];
        firstColumns = new int[ranks.length + 1];
    }

    /** Returns the work of an update that finds no gap. */
    public static double leastWork(SchurMatrix matrix) {
        return EIGEN_FLOPS * matrix.layout.cubes() / FactorPlan.FLOPS_PER_UNIT;
    }

    @Override
    public void update() {
        // Near the central path L is a multiple of R, so their balanced mean stands for both.
        double balance = Math.sqrt(algebra.trace(matrix.right) / algebra.trace(matrix.left));
        Arrays.setAll(scaling, k -> (balance * matrix.left[k] + matrix.right[k] / balance) / 2);
        Vectors.copy(scaling, vectors);
        Vectors.copy(scaling, remainder);
        double[] spectrum = algebra.diagonalise(vectors);
        int room = Math.max(FEW_COLUMNS, Math.min(MOST_COLUMNS, matrix.rows()));
        for (int b = 0; b < ranks.length; b++) {
            Block block = layout.blocks().get(b);
            ranks[b] = block.diagonal() ? 0 : rank(block, spectrum, (room - firstColumns[b]) / block.order());
            firstColumns[b + 1] = firstColumns[b] + ranks[b] * block.order();
            split(block, spectrum, ranks[b]);
        }
        reciprocals = matrix.diagonalWith(remainder, remainder);
        Arrays.setAll(reciprocals, i -> Jacobi.reciprocal(reciprocals[i]));
        coupling = coupling();
        projected = new double[coupling.columns()];
        if (projected.length > 0 && !factorCapacitance()) {
            projected = new double[0];
            reciprocals = matrix.diagonal();
            Arrays.setAll(reciprocals, i -> Jacobi.reciprocal(reciprocals[i]));
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int i = 0; i < z.length; i++) {
            z[i] = reciprocals[i] * r[i];
        }
        if (projected.length > 0) {
            coupling.applyTransposed(z, projected);
            DenseMatrices.forward(projected.length, 0, capacitance, projected);
            DenseMatrices.backward(projected.length, 0, capacitance, projected);
            for (int i = 0; i < z.length; i++) {
                z[i] -= reciprocals[i] * coupling.rowDot(i, projected);
            }
        }
    }

    @Override
    public double applyWork() {
        return reciprocals.length + 2.0 * coupling.nonzeros() + Math.pow(projected.length, 2) / 4;
    }

    @Override
    public double updateWork() {
        return leastWork(matrix) + Math.pow(projected.length, 3) / 3 / FactorPlan.FLOPS_PER_UNIT;
    }

    private static int rank(Block block, double[] spectrum, int highest) {
        int end = block.firstRow() + block.order();
        int rank = 0;
        double widest = LEAST_GAP;
        for (int r = 1; r <= Math.min(highest, block.order() - 1); r++) {
            double gap = spectrum[end - r] / spectrum[end - r - 1];
            if (gap > widest) {
                widest = gap;
                rank = r;
            }
        }
        return rank;
    }

    /** Lowers the largest eigenvalues to the next one, and scales their vectors into U. */
    private void split(Block block, double[] spectrum, int rank) {
        int n = block.order();
        for (int k = n - rank; k < n; k++) {
            double excess = spectrum[block.firstRow() + k] - spectrum[block.firstRow() + n - rank - 1];
            int u = block.position(0, k);
            for (int i = 0; i < n; i++) {
                vectors[u + i] *= Math.sqrt(excess);
            }
            for (int j = 0; j < n; j++) {
                Loops.FASTEST.addScaled(-vectors[u + j], vectors, u, remainder, block.position(0, j), n);
            }
        }
    }

    private CsrMatrix coupling() {
        CsrMatrix constraints = matrix.constraints;
        RowBuilder rows = new RowBuilder(firstColumns[ranks.length], constraints.nonzeros());
        for (int i = 0; i < constraints.rows(); i++) {
            for (int k = constraints.rowStart(i); k < constraints.rowEnd(i); k++) {
                int position = constraints.column(k);
                int b = layout.blockNumberAt(position);
                Block block = layout.blocks().get(b);
                for (int r = 0; r < ranks[b]; r++) {
                    double element = vectors[block.position(block.column(position), block.order() - 1 - r)];
                    rows.add(firstColumns[b] + r * block.order() + block.row(position), constraints.value(k) * element);
                }
            }
            rows.endRow();
        }
        return rows.build();
    }

    private boolean factorCapacitance() {
        int size = projected.length;
        if (capacitance.length < size * size) {
            capacitance = new double[size * size];
        }
        Arrays.fill(capacitance, 0);
        Loops.FASTEST.combine(1, scaling, 1, remainder, 0, remainder.length);
        for (int b = 0; b < ranks.length; b++) {
            if (ranks[b] > 0 && !placeInverseOfK(b)) {
                return false;
            }
        }
        for (int i = 0; i < coupling.rows(); i++) {
            for (int k = coupling.rowStart(i); k < coupling.rowEnd(i); k++) {
                double weight = reciprocals[i] * coupling.value(k);
                for (int l = k; l < coupling.rowEnd(i); l++) {
                    capacitance[coupling.column(k) * size + coupling.column(l)] += weight * coupling.value(l);
                }
            }
        }
        for (int k = 0; k < size; k++) {
            capacitance[k * (size + 1)] *= 1 + Double.parseDouble(System.getProperty("shift", "1e-13"));
        }
        return DenseMatrices.cholesky(size, 0, capacitance);
    }

    /** The remainder holds G + G0 by now. */
    private boolean placeInverseOfK(int b) {
        Block block = layout.blocks().get(b);
        int n = block.order();
        if (!DenseMatrices.cholesky(n, block.start(), remainder)) {
            return false;
        }
        DenseMatrices.invertFactored(n, block.start(), remainder);
        for (int corner = firstColumns[b]; corner < firstColumns[b + 1]; corner += n) {
            for (int j = 0; j < n; j++) {
                System.arraycopy(remainder, block.position(0, j), capacitance, (corner + j) * projected.length + corner, n);
            }
        }
        return true;
    }
}

package dev.slackline.preconditioners.internal.lowrank;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner for Schur matrices whose X tends to a low rank, after Toh and Kojima, and Zhang and Lavaei.
 *
 * <p>It is D + B K B'. The second term has the parts of the {@link SpectralSplit} that its columns cover, and D is the
 * diagonal of the others. With the cross, row i of B is Ai U and K has a block G + G0 for each column of U. With the
 * core alone, the row is a triangle of U' Ai U and K is diagonal.
 */
public final class LowRank implements SystemPreconditioner {
    /** The flops of a diagonalisation, as a multiple of the cube of the order, at the speed of a product. */
    private static final double EIGEN_FLOPS = 40;

    private final SchurMatrix matrix;
    private final SpectralSplit split;
    private final double[] scratch;
    private Preconditioner inverse = Preconditioner.IDENTITY;

    public LowRank(SchurMatrix matrix) {
        this.matrix = matrix;
        split = new SpectralSplit(matrix);
        scratch = new double[matrix.layout.length()];
    }

    /** Returns the work of an update that finds no gap. */
    public static double leastWork(SchurMatrix matrix) {
        return EIGEN_FLOPS * matrix.layout.cubes() / FactorPlan.FLOPS_PER_UNIT;
    }

    /** Returns the work of an update and of so many applications, from the present spectrum; infinite if it has no gap. */
    public static double predictedWork(SchurMatrix matrix, double applications) {
        LowRank trial = new LowRank(matrix);
        trial.split.update();
        return trial.split.columns() == 0
                ? Double.POSITIVE_INFINITY
                : trial.updateWork() + applications * trial.applyWork();
    }

    @Override
    public void update() {
        inverse = Preconditioner.IDENTITY; // Lets go of the old factor's memory first.
        split.update();
        double[] inverseOfK = inverseOfK();
        Woodbury whole = inverseOfK == null
                ? null
                : Woodbury.of(reciprocals(uncoveredDiagonal()), rowsOfB(), inverseOfK, matrix.workers);
        if (whole == null) {
            double[] reciprocals = reciprocals(matrix.diagonal());
            inverse = (r, z) -> Arrays.setAll(z, i -> reciprocals[i] * r[i]);
        } else {
            inverse = whole;
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        inverse.apply(r, z);
    }

    @Override
    public long nonzeros() {
        return (long) (matrix.rows() * (1 + split.entriesPerConstraint()) + Math.pow(split.columns(), 2) / 2);
    }

    @Override
    public double applyWork() {
        return Woodbury.applyWork(matrix.rows(), split.entriesPerConstraint(), split.columns());
    }

    @Override
    public double updateWork() {
        return leastWork(matrix) + Woodbury.setUpWork(matrix.rows(), split.entriesPerConstraint(), split.columns());
    }

    private static double[] reciprocals(double[] diagonal) {
        return Vectors.of(diagonal.length, i -> Jacobi.reciprocal(diagonal[i]));
    }

    /** The rest has G0 on both sides. With the cross, it has G0 on one side and G0 + 2UU' on the other. */
    private double[] uncoveredDiagonal() {
        for (SpectralSplit.Part part : split.parts) {
            for (int k = part.block().start(); k < part.block().end(); k++) {
                scratch[k] = part.coversCross() ? split.remainder[k] : 2 * split.whole[k] - split.remainder[k];
            }
        }
        return matrix.diagonalWith(split.remainder, scratch);
    }

    private CsrMatrix rowsOfB() {
        CsrMatrix constraints = matrix.constraints;
        RowBuilder rows = new RowBuilder(split.columns(), (int) (matrix.rows() * split.entriesPerConstraint()));
        double[] row = new double[split.columns()];
        for (int i = 0; i < constraints.rows(); i++) {
            matrix.workers.checkStop();
            for (int k = constraints.rowStart(i); k < constraints.rowEnd(i); k++) {
                int position = constraints.column(k);
                addEntry(split.parts.get(matrix.layout.blockNumberAt(position)), position, constraints.value(k), row);
            }
            for (int j = 0; j < row.length; j++) {
                if (row[j] != 0) {
                    rows.add(j, row[j]);
                    row[j] = 0;
                }
            }
            rows.endRow();
        }
        return rows.build();
    }

    private void addEntry(SpectralSplit.Part part, int position, double value, double[] row) {
        Block block = part.block();
        int p = block.row(position);
        int q = block.column(position);
        for (int a = 0, column = part.firstColumn(); a < part.rank(); a++) {
            double element = value * split.element(block, q, a);
            if (part.coversCross()) {
                row[part.firstColumn() + a * block.order() + p] += element;
                continue;
            }
            // An entry off the diagonal stands for two.
            for (int b = 0; b <= a; b++) {
                row[column++] += (b < a ? Math.sqrt(2) : 1) * element * split.element(block, p, b);
            }
        }
    }

    private double @Nullable [] inverseOfK() {
        int size = split.columns();
        double[] inverseOfK = new double[size * size];
        for (SpectralSplit.Part part : split.parts) {
            int end = part.firstColumn() + part.columns();
            Block block = part.block();
            if (!part.coversCross() || part.rank() == 0) {
                IntStream.range(part.firstColumn(), end).forEach(k -> inverseOfK[k * (size + 1)] = 1);
            } else if (invertSum(block)) {
                for (int column = part.firstColumn(); column < end; column++) {
                    int j = (column - part.firstColumn()) % block.order();
                    System.arraycopy(scratch, block.position(0, j), inverseOfK, column * (size + 1) - j, block.order());
                }
            } else {
                return null;
            }
        }
        return inverseOfK;
    }

    /** Leaves the inverse of a block of G + G0 in the scratch array. */
    private boolean invertSum(Block block) {
        for (int k = block.start(); k < block.end(); k++) {
            scratch[k] = split.whole[k] + split.remainder[k];
        }
        boolean definite = DenseMatrices.cholesky(block.order(), block.start(), scratch);
        if (definite) {
            DenseMatrices.invertFactored(block.order(), block.start(), scratch);
        }
        return definite;
    }
}

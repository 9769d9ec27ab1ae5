package dev.slackline.direct.internal.blocks;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** Operations on block-diagonal matrices of one layout. A result is never one of the operands, unless that is said. */
public final class BlockAlgebra {
    private final BlockLayout layout;

    /** A new value for an entry, from its row and column in the whole matrix and from its own index. */
    @FunctionalInterface
    public interface EntryRule {
        double value(int row, int column, int position);
    }

    public BlockAlgebra(BlockLayout layout) {
        this.layout = layout;
    }

    public void addToDiagonal(double shift, double[] a) {
        for (Block block : layout.blocks()) {
            for (int i = 0; i < block.order(); i++) {
                a[block.position(i, i)] += shift;
            }
        }
    }

    public double trace(double[] a) {
        double trace = 0;
        for (Block block : layout.blocks()) {
            for (int i = 0; i < block.order(); i++) {
                trace += a[block.position(i, i)];
            }
        }
        return trace;
    }

    public double[] diagonal(double[] a) {
        double[] diagonal = new double[layout.order()];
        for (Block block : layout.blocks()) {
            for (int i = 0; i < block.order(); i++) {
                diagonal[block.firstRow() + i] = a[block.position(i, i)];
            }
        }
        return diagonal;
    }

    public void setEntries(double[] a, EntryRule rule) {
        for (Block block : layout.blocks()) {
            for (int position = block.start(); position < block.end(); position++) {
                int first = block.firstRow();
                a[position] = rule.value(first + block.row(position), first + block.column(position), position);
            }
        }
    }

    public void multiply(DenseMatrices.Form form, double[] a, double[] b, double[] product) {
        for (Block block : layout.blocks()) {
            multiply(block, form, a, b, product);
        }
    }

    public static void multiply(Block block, DenseMatrices.Form form, double[] a, double[] b, double[] product) {
        if (block.diagonal()) {
            for (int k = block.start(); k < block.end(); k++) {
                product[k] = a[k] * b[k];
            }
        } else {
            DenseMatrices.multiply(form, block.order(), block.start(), a, b, product);
        }
    }

    /** Replaces a matrix by the mean of itself and its transpose. */
    public void symmetrise(double[] a) {
        for (Block block : layout.blocks()) {
            if (!block.diagonal()) {
                DenseMatrices.symmetrise(block.order(), block.start(), a);
            }
        }
    }

    /** Writes the lower Cholesky factor, with zeros above it. Returns false if the matrix is not positive definite. */
    public boolean cholesky(double[] a, double[] factor) {
        for (Block block : layout.blocks()) {
            if (!cholesky(block, a, factor)) {
                return false;
            }
        }
        return true;
    }

    /** Writes the inverse of the matrix that has the given Cholesky factor. All blocks must be dense. */
    public void invertFactored(double[] factor, double[] inverse) {
        Vectors.copy(factor, inverse);
        for (Block block : layout.blocks()) {
            DenseMatrices.invertFactored(block.order(), block.start(), inverse);
        }
    }

    /** Replaces B by the solution of L'X = B. All blocks must be dense. */
    public void solveTransposed(double[] factor, double[] b) {
        for (Block block : layout.blocks()) {
            DenseMatrices.solveTransposed(block.order(), block.start(), factor, b);
        }
    }

    /** Returns the eigenvalues of a symmetric matrix, block by block. */
    public double[] eigenvalues(double[] a) {
        double[] values = new double[layout.order()];
        for (Block block : layout.blocks()) {
            System.arraycopy(eigenvalues(block, a), 0, values, block.firstRow(), block.order());
        }
        return values;
    }

    /** Does the same, and replaces the matrix by its eigenvectors. */
    public double[] diagonalise(double[] a) {
        double[] values = new double[layout.order()];
        for (Block block : layout.blocks()) {
            if (block.diagonal()) {
                System.arraycopy(a, block.start(), values, block.firstRow(), block.order());
                Arrays.fill(a, block.start(), block.end(), 1);
            } else {
                double[] own = DenseMatrices.diagonalise(block.order(), block.start(), a);
                System.arraycopy(own, 0, values, block.firstRow(), block.order());
            }
        }
        return values;
    }

    /** Returns how far the least eigenvalue of a symmetric matrix is below 0, or NaN if the matrix is not finite. */
    public double negativity(double[] a) {
        double[] factor = new double[a.length];
        double negativity = 0;
        for (Block block : layout.blocks()) {
            if (!cholesky(block, a, factor)) {
                for (double value : eigenvalues(block, a)) {
                    negativity = Math.max(negativity, -value);
                }
            }
        }
        return negativity;
    }

    /** Returns the least t for which the matrix plus t diag(scales) is semidefinite. */
    public double relativeNegativity(double[] a, double[] scales) {
        double[] roots = Vectors.of(scales.length, k -> Math.sqrt(scales[k]));
        double[] scaled = new double[a.length];
        setEntries(scaled, (i, j, k) -> a[k] == 0 ? 0 : a[k] / roots[i] / roots[j]);
        return Double.isFinite(Vectors.maxAbs(scaled)) ? negativity(scaled) : Double.POSITIVE_INFINITY;
    }

    private static double[] eigenvalues(Block block, double[] a) {
        return block.diagonal()
                ? Arrays.copyOfRange(a, block.start(), block.end())
                : DenseMatrices.eigenvalues(block.order(), block.start(), a);
    }

    private static boolean cholesky(Block block, double[] a, double[] factor) {
        if (block.diagonal()) {
            boolean positive = true;
            for (int k = block.start(); k < block.end(); k++) {
                factor[k] = Math.sqrt(a[k]);
                positive &= a[k] > 0;
            }
            return positive;
        }
        for (int j = 0; j < block.order(); j++) {
            int pivot = block.position(j, j);
            Arrays.fill(factor, pivot - j, pivot, 0);
            System.arraycopy(a, pivot, factor, pivot, block.order() - j);
        }
        return DenseMatrices.cholesky(block.order(), block.start(), factor);
    }
}

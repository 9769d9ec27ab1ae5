package dev.slackline.problems.internal;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;

/** Symmetry up to the rounding that a product such as diag(s) C diag(s) leaves. */
public final class Symmetry {
    private static final double ROUNDING = 1e-13;

    private Symmetry() {}

    /** Tells whether an entry and its mirror image are meant to be equal, given their two diagonal elements. */
    public static boolean agree(double entry, double mirrored, double diagonal, double otherDiagonal) {
        double size = Math.max(Math.abs(entry), Math.sqrt(Math.abs(diagonal)) * Math.sqrt(Math.abs(otherDiagonal)));
        return Math.abs(entry - mirrored) <= ROUNDING * size;
    }

    /** Returns the mean of a square matrix and its transpose, or throws with the first entry at which they disagree. */
    public static CsrMatrix require(String name, CsrMatrix matrix) {
        if (matrix.isSymmetric()) {
            return matrix;
        }
        double[] diagonal = matrix.diagonal();
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                int j = matrix.column(k);
                if (!agree(matrix.value(k), matrix.get(j, i), diagonal[i], diagonal[j])) {
                    throw new IllegalArgumentException(name + " must be symmetric, with both triangles given, but "
                            + describe(name, matrix, i, j) + " and " + describe(name, matrix, j, i));
                }
            }
        }
        CsrMatrix half = matrix.scaled(Vectors.filled(matrix.rows(), 0.5), Vectors.filled(matrix.rows(), 1));
        return Blocks.sum(half, half.transpose());
    }

    private static String describe(String name, CsrMatrix matrix, int row, int column) {
        return name + "[" + row + "][" + column + "] is " + matrix.get(row, column);
    }
}

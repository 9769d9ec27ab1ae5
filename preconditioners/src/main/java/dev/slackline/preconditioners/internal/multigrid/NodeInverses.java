package dev.slackline.preconditioners.internal.multigrid;

import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;

/** The inverses of a matrix's small diagonal blocks, one for the unknowns of each node. */
final class NodeInverses {
    final int size;
    private final CsrMatrix matrix;

    /** L and U of each block, with the reciprocals of the pivots. Row i of the matrix starts at {@code i * size}. */
    private final double[] factors;

    NodeInverses(CsrMatrix matrix, int size) {
        this.matrix = matrix;
        this.size = size;
        factors = new double[IntList.arrayLength((long) matrix.rows() * size)];
    }

    /** Factors the node that starts at the given unknown, with the sum of two vectors as its diagonal. */
    void factor(int first, double[] diagonal, double[] shifts) {
        for (int i = first; i < first + size; i++) {
            for (int j = 0; j < size; j++) {
                factors[i * size + j] = first + j == i ? diagonal[i] + shifts[i] : matrix.get(i, first + j);
            }
        }
        for (int k = 0; k < size; k++) {
            int pivotRow = (first + k) * size;
            factors[pivotRow + k] = Jacobi.reciprocal(factors[pivotRow + k]);
            for (int row = pivotRow + size; row < (first + size) * size; row += size) {
                factors[row + k] *= factors[pivotRow + k];
                for (int j = k + 1; j < size; j++) {
                    factors[row + j] -= factors[row + k] * factors[pivotRow + j];
                }
            }
        }
    }

    /** Returns the inverse of a node that has one unknown. */
    double reciprocal(int unknown) {
        return factors[unknown];
    }

    /** Overwrites a node's stretch of x with the block's inverse times it. */
    void solve(int first, double[] x) {
        for (int i = 1; i < size; i++) {
            for (int j = 0; j < i; j++) {
                x[first + i] -= factors[(first + i) * size + j] * x[first + j];
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size; j++) {
                x[first + i] -= factors[(first + i) * size + j] * x[first + j];
            }
            x[first + i] *= factors[(first + i) * size + i];
        }
    }
}

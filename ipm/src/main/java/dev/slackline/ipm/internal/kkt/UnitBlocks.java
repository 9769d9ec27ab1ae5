package dev.slackline.ipm.internal.kkt;

import dev.slackline.direct.internal.nodal.Threes;
import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;

/**
 * Scales a contact problem's Newton matrix to C^-1 (L M R + shifts) C^-T, whose diagonal blocks are the identity, or
 * under Coulomb's law nearly so. A preconditioner of that matrix is the block version of itself: its diagonal is block
 * Jacobi, and its Gauss-Seidel sweeps are by contact. All arrays are laid out as in a {@link ContactScaling}.
 */
final class UnitBlocks {
    /** A pivot keeps this share of its diagonal element, since a block of M may be singular. */
    private static final double LEAST_PIVOT = 1e-12;

    final double[] factor;
    final double[] inverse;
    final double[] transposedInverse;

    // The scaled matrix is left M right + added.
    final double[] left;
    final double[] right;
    final double[] added;

    private final ContactRows rows;
    private final double[] ofM;
    private final double[] block = new double[9];
    private final double[] work = new double[9];

    /** Takes M's diagonal blocks. */
    UnitBlocks(ContactRows rows, double[] ofM) {
        this.rows = rows;
        this.ofM = ofM;
        factor = new double[ofM.length];
        inverse = new double[ofM.length];
        transposedInverse = new double[ofM.length];
        left = new double[ofM.length];
        right = new double[ofM.length];
        added = new double[ofM.length];
    }

    void update(ContactScaling scaling) {
        for (int cone = 0; cone < rows.cones; cone++) {
            updateCone(cone, scaling);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            int at = scaling.placeOfBox(row);
            factor[at] = Math.sqrt(Math.abs(scaling.left[at] * ofM[at] * scaling.right[at]) + scaling.shifts[row]);
            inverse[at] = 1 / factor[at];
            transposedInverse[at] = inverse[at];
            left[at] = inverse[at] * scaling.left[at];
            right[at] = scaling.right[at] * inverse[at];
            added[at] = inverse[at] * scaling.shifts[row] * inverse[at];
        }
    }

    private void updateCone(int cone, ContactScaling scaling) {
        int at = 9 * cone;
        Threes.multiply(ofM, at, scaling.right, at, work, 0);
        Threes.transpose(scaling.right, at, left, at);
        Threes.multiply(left, at, work, 0, block, 0);
        for (int axis = 0; axis < 3; axis++) {
            block[4 * axis] = Math.abs(block[4 * axis]) + scaling.shifts[3 * cone + axis];
        }
        factorBlock(at);
        Threes.transpose(inverse, at, transposedInverse, at);
        Threes.multiply(inverse, at, scaling.left, at, left, at);
        Threes.multiply(scaling.right, at, transposedInverse, at, right, at);
        for (int k = 0; k < 9; k++) {
            work[k] = inverse[at + k] * scaling.shifts[3 * cone + k % 3];
        }
        Threes.multiply(work, 0, transposedInverse, at, added, at);
    }

    /** Cholesky's factor of the block, and its inverse. */
    private void factorBlock(int at) {
        double c00 = root(block[0], 0);
        double c10 = block[3] / c00;
        double c20 = block[6] / c00;
        double c11 = root(block[4], c10 * c10);
        double c21 = (block[7] - c20 * c10) / c11;
        double c22 = root(block[8], c20 * c20 + c21 * c21);
        setTriangle(factor, at, c00, c10, c11, c20, c21, c22);
        double i10 = -c10 / (c00 * c11);
        setTriangle(inverse, at, 1 / c00, i10, 1 / c11, -(c20 / c00 + c21 * i10) / c22, -c21 / (c11 * c22), 1 / c22);
    }

    private static double root(double diagonal, double eliminated) {
        return Math.sqrt(Math.max(Math.abs(diagonal - eliminated), LEAST_PIVOT * diagonal));
    }

    private static void setTriangle(
            double[] blocks, int at, double a00, double a10, double a11, double a20, double a21, double a22) {
        blocks[at] = a00;
        blocks[at + 3] = a10;
        blocks[at + 4] = a11;
        blocks[at + 6] = a20;
        blocks[at + 7] = a21;
        blocks[at + 8] = a22;
    }
}

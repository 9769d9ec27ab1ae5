package dev.slackline.ipm.internal.contact;

import dev.slackline.problems.internal.check.ContactErrors;
import dev.slackline.problems.internal.check.ContactScales;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * The constraints of a contact problem as the methods see them: first the cones, with three rows each, then the boxes,
 * with one. A planar contact has an empty third row, and a contact without friction is a box. Arrays may be longer than
 * their contents.
 */
public final class ContactRows {
    public boolean coulomb;
    public int cones;
    public int boxes;

    /** The largest of the rows' loads. */
    public double load = 1;

    public double[] friction = {};

    // By row.
    public double[] offset = {};
    public double[] lower = {};
    public double[] upper = {};

    /** By row, one over the load of its island, which its errors are relative to. */
    public double[] weights = {};

    /** The same for the plain natural map, which is relative to the largest element of q there. */
    public double[] mapWeights = {};

    /** By row, M's diagonal or a positive stand-in. Both tangents have the larger eigenvalue of their block. */
    double[] diagonal = {};

    /** For each cone, M's two entries below its normal's diagonal. */
    double[] coupling = {};

    private final ContactErrors errors = new ContactErrors();

    public void resize(int coneCount, int boxCount) {
        cones = coneCount;
        boxes = boxCount;
        friction = Growth.atLeast(friction, cones);
        coupling = Growth.atLeast(coupling, 2L * cones);
        offset = Growth.atLeast(offset, size());
        lower = Growth.atLeast(lower, size());
        upper = Growth.atLeast(upper, size());
        weights = Growth.atLeast(weights, size());
        mapWeights = Growth.atLeast(mapWeights, size());
        diagonal = Growth.atLeast(diagonal, size());
    }

    public int size() {
        return 3 * cones + boxes;
    }

    /** Without friction the two laws are one. */
    public boolean isConvex() {
        return !coulomb || cones == 0;
    }

    public int firstBox() {
        return 3 * cones;
    }

    /** Takes the lower triangle of a cone's diagonal block of M. */
    public void setBlock(int cone, double m00, double m10, double m20, double m11, double m21, double m22) {
        double half = (m11 - m22) / 2;
        double tangential = (m11 + m22) / 2 + Math.sqrt(half * half + m21 * m21);
        setDiagonal(3 * cone, m00 > 0 ? m00 : tangential);
        setDiagonal(3 * cone + 1, tangential > 0 ? tangential : m00);
        diagonal[3 * cone + 2] = diagonal[3 * cone + 1];
        coupling[2 * cone] = m10;
        coupling[2 * cone + 1] = m20;
    }

    public double diagonal(int row) {
        return diagonal[row];
    }

    public void setDiagonal(int row, double element) {
        diagonal[row] = element > 0 ? element : 1;
    }

    /** Sets the loads for rows that are one island, given the least that rounding allows. Returns the load without that. */
    public double loadAsIsland(double least) {
        double own = 0;
        for (int cone = 0; cone < cones; cone++) {
            own = Math.max(own, errors.loadOf(coulomb, friction[cone], 3, offset, 3 * cone));
        }
        for (int row = firstBox(); row < size(); row++) {
            own = Math.max(own, ContactErrors.loadOfBox(offset[row], lower[row], upper[row], diagonal[row]));
        }
        load = ContactScales.orOne(Math.max(own, least));
        Arrays.fill(mapWeights, 0, size(), 1 / Math.max(load, Loops.FASTEST.maxAbs(offset, 0, size())));
        Arrays.fill(weights, 0, size(), 1 / load);
        return own;
    }

    /** Returns the worst relative error, or infinity if it is NaN. */
    public double error(double[] r, double[] u) {
        double error = 0;

        for (int cone = 0; cone < cones; cone++) {
            errors.take(coulomb, friction[cone], 3, r, u, 3 * cone);
            error = Math.max(error, errors.weighed(diagonal[3 * cone], weights[3 * cone], mapWeights[3 * cone]));
        }
        for (int row = firstBox(); row < size(); row++) {
            double own = ContactErrors.weighedOfBox(
                    r[row], u[row], lower[row], upper[row], diagonal[row], weights[row], mapWeights[row]);
            error = Math.max(error, own);
        }

        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    /** Moves impulses into their cones and boxes. A normal impulse that is positive stays as it is. */
    public void makeFeasible(double[] r) {
        for (int cone = 0; cone < cones; cone++) {
            int row = 3 * cone;
            r[row] = Math.max(0, r[row]);
            double limit = friction[cone] * r[row];
            double squared = r[row + 1] * r[row + 1] + r[row + 2] * r[row + 2];
            if (squared > limit * limit) {
                double share = limit / Math.sqrt(squared);
                r[row + 1] *= share;
                r[row + 2] *= share;
            }
        }
        for (int row = firstBox(); row < size(); row++) {
            r[row] = Vectors.clamp(r[row], lower[row], upper[row]);
        }
    }
}

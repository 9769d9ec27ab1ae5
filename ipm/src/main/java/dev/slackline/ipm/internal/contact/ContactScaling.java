package dev.slackline.ipm.internal.contact;

import dev.slackline.sparse.internal.Growth;

/**
 * What turns M into a Newton matrix L M R + diag(shifts). L and R have a block for each constraint. They take a cone to
 * the axes along which it is soft or stiff, so that stiffnesses of very different sizes are never added. A direction
 * that may not move has zeros in L and R. Under the convex law L is the transpose of R.
 */
public final class ContactScaling {
    /** Nine entries for each cone, row by row, and then one for each box. */
    public double[] left = {};

    public double[] right = {};
    public double[] shifts = {};

    private final ContactRows rows;

    public ContactScaling(ContactRows rows) {
        this.rows = rows;
    }

    public void resize() {
        left = Growth.atLeast(left, 9L * rows.cones + rows.boxes);
        right = Growth.atLeast(right, 9L * rows.cones + rows.boxes);
        shifts = Growth.atLeast(shifts, rows.size());
    }

    /** Returns the place of a box's entry in L and R. */
    public int placeOfBox(int row) {
        return 6 * rows.cones + row;
    }

    /** Sets one axis of a cone: a column of R, the same row of L, and its shift. */
    void setAxis(int cone, int axis, double normal, double first, double second, double shift) {
        right[9 * cone + axis] = normal;
        right[9 * cone + 3 + axis] = first;
        right[9 * cone + 6 + axis] = second;
        left[9 * cone + 3 * axis] = normal;
        left[9 * cone + 3 * axis + 1] = first;
        left[9 * cone + 3 * axis + 2] = second;
        shifts[3 * cone + axis] = shift;
    }

    /** Adds to the tangential entries of a row of L. */
    void tiltRow(int cone, int axis, double first, double second) {
        left[9 * cone + 3 * axis + 1] += first;
        left[9 * cone + 3 * axis + 2] += second;
    }

    void setBox(int row, double scale, double shift) {
        left[placeOfBox(row)] = scale;
        right[placeOfBox(row)] = scale;
        shifts[row] = shift;
    }

    /** Sets y = Bx, where B is laid out as L and R are. The two may be the same array. */
    public void multiply(double[] blocks, double[] x, double[] y) {
        for (int row = 0; row < rows.firstBox(); row += 3) {
            double x0 = x[row];
            double x1 = x[row + 1];
            double x2 = x[row + 2];
            for (int i = row; i < row + 3; i++) {
                y[i] = blocks[3 * i] * x0 + blocks[3 * i + 1] * x1 + blocks[3 * i + 2] * x2;
            }
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            y[row] = blocks[placeOfBox(row)] * x[row];
        }
    }
}

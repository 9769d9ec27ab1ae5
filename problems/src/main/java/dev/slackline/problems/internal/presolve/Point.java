package dev.slackline.problems.internal.presolve;

/**
 * A primal and dual point on its way back through postsolve. Rows and columns that are not restored yet hold zeros, so
 * a product with a whole row or column of the matrix covers just what was alive when the step being undone was taken.
 */
final class Point {
    final double[] x;
    final double[] y;
    final double[] z;
    final boolean[] columnRestored;

    /** What costs and bounds count for: 1 for a solution and 0 for a ray. */
    final double dataWeight;

    Point(double[] x, double[] y, double[] z, double dataWeight) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.dataWeight = dataWeight;
        columnRestored = new boolean[x.length];
    }

    /** Returns a bound as it holds for this point. For a ray a finite one is 0. */
    double weighted(double bound) {
        return Double.isInfinite(bound) ? bound : dataWeight * bound;
    }

    void restoreColumn(int column, double value, double reducedCost) {
        x[column] = value;
        z[column] = reducedCost;
        columnRestored[column] = true;
    }
}

package dev.slackline.ipm.internal.contact;

/** The algebra of the cone x0 &ge; |(x1, x2)|, on three elements of an array. Its eigenvalues are x0 &plusmn; |(x1, x2)|. */
final class Lorentz {
    /** Rounding cannot tell a point from the boundary at less than this share of its size. */
    private static final double LEAST_DEPTH = 1e-15;

    private Lorentz() {}

    static double radius(double[] x, int at) {
        return Math.sqrt(x[at + 1] * x[at + 1] + x[at + 2] * x[at + 2]);
    }

    /** Returns the smaller eigenvalue. */
    static double depth(double[] x, int at) {
        return x[at] - radius(x, at);
    }

    static double determinant(double[] x, int at) {
        double radius = radius(x, at);
        return (x[at] - radius) * (x[at] + radius);
    }

    static double dot(double[] x, double[] y, int at) {
        return x[at] * y[at] + x[at + 1] * y[at + 1] + x[at + 2] * y[at + 2];
    }

    /** Raises x0 until the smaller eigenvalue is at least some depth, and returns by how much. */
    static double deepen(double[] x, int at, double depth) {
        double radius = radius(x, at);
        double rise = Math.max(0, radius + Math.max(depth, LEAST_DEPTH * radius) - x[at]);
        x[at] += rise;
        return rise;
    }

    /** Returns the reciprocal of the longest step from x along d; at most 0 if there is no limit. */
    static double inverseReach(double[] x, double[] d, int at) {
        double a = d[at] * d[at] - d[at + 1] * d[at + 1] - d[at + 2] * d[at + 2];
        double b = x[at] * d[at] - x[at + 1] * d[at + 1] - x[at + 2] * d[at + 2];
        double c = determinant(x, at);
        return (Math.sqrt(Math.max(0, b * b - a * c)) - b) / c;
    }

    /** Adds to a stretch of y the solution z of x o z = (b0, b1, b2). */
    static void addQuotient(double[] x, int at, double b0, double b1, double b2, double[] y) {
        double z0 = (x[at] * b0 - x[at + 1] * b1 - x[at + 2] * b2) / determinant(x, at);
        y[at] += z0;
        y[at + 1] += (b1 - z0 * x[at + 1]) / x[at];
        y[at + 2] += (b2 - z0 * x[at + 2]) / x[at];
    }
}

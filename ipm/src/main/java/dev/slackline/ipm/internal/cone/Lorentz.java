package dev.slackline.ipm.internal.cone;

/** The algebra of the cone x0 &ge; |(x1, x2, ...)|, on a slice of an array. Its eigenvalues are x0 &plusmn; that norm. */
public final class Lorentz {
    /** Rounding cannot tell a point from the boundary at less than this share of its size. */
    private static final double LEAST_DEPTH = 1e-15;

    private Lorentz() {}

    public static double radius(double[] x, int at, int size) {
        return Math.sqrt(plusTails(0, 1, x, x, at, size));
    }

    public static double determinant(double[] x, int at, int size) {
        double radius = radius(x, at, size);
        return (x[at] - radius) * (x[at] + radius);
    }

    static double dot(double[] x, double[] y, int at, int size) {
        return plusTails(x[at] * y[at], 1, x, y, at, size);
    }

    /** Raises x0 until the smaller eigenvalue is at least some depth, and returns by how much. */
    public static double deepen(double[] x, int at, int size, double depth) {
        double radius = radius(x, at, size);
        double rise = Math.max(0, radius + Math.max(depth, LEAST_DEPTH * radius) - x[at]);
        x[at] += rise;
        return rise;
    }

    /** Returns the reciprocal of the longest step from x along d; at most 0 if there is no limit. */
    static double inverseReach(double[] x, double[] d, int at, int size) {
        double a = plusTails(d[at] * d[at], -1, d, d, at, size);
        double b = plusTails(x[at] * d[at], -1, x, d, at, size);
        double c = determinant(x, at, size);
        return (Math.sqrt(Math.max(0, b * b - a * c)) - b) / c;
    }

    /** Writes (c x + a u) o (c x + b v), in the Jordan product. */
    static void multiply(
            double c, double[] x, double a, double[] u, double b, double[] v, int at, int size, double[] product) {
        double leftHead = c * x[at] + a * u[at];
        double rightHead = c * x[at] + b * v[at];
        product[at] = leftHead * rightHead;
        for (int i = at + 1; i < at + size; i++) {
            double left = c * x[i] + a * u[i];
            double right = c * x[i] + b * v[i];
            product[at] += left * right;
            product[i] = leftHead * right + rightHead * left;
        }
    }

    /** Adds to y a multiple of the solution z of x o z = b. */
    static void addQuotient(double factor, double[] x, double[] b, int at, int size, double[] y) {
        double head = plusTails(x[at] * b[at], -1, x, b, at, size) / determinant(x, at, size);
        y[at] += factor * head;
        for (int i = at + 1; i < at + size; i++) {
            y[i] += factor * (b[i] - head * x[i]) / x[at];
        }
    }

    /** Replaces a product by what would bring its eigenvalues back near mu. */
    static void toCentring(double[] product, int at, int size, double mu) {
        double radius = radius(product, at, size);
        double larger = Centring.correction(product[at] + radius, mu);
        double smaller = Centring.correction(product[at] - radius, mu);
        double share = radius > 0 ? (larger - smaller) / (2 * radius) : 0;
        product[at] = (larger + smaller) / 2;
        for (int i = at + 1; i < at + size; i++) {
            product[i] *= share;
        }
    }

    static double plusTails(double start, double sign, double[] x, double[] y, int at, int size) {
        double sum = start;
        for (int i = at + 1; i < at + size; i++) {
            sum += sign * x[i] * y[i];
        }
        return sum;
    }
}

package dev.slackline.ipm.internal.cone;

import java.util.Arrays;

/**
 * The barrier of a cone in three dimensions whose boundary is x2 = phi(x0, x1), or |x2| = phi:
 *
 * <pre>
 *   f = -log(phi - x2) [- log(phi + x2)] - w0 log x0 - w1 log x1
 * </pre>
 *
 * phi is concave and homogeneous, so its Hessian is -h vv' with v = (1 / x0, -1 / x1, 0). An instance is evaluated at one
 * point after another.
 */
abstract class Barrier {
    /** The rows of a matrix F whose F'F is the Hessian. */
    static final int FACTOR_ROWS = 5;

    // What evaluate writes: phi with its gradient, and h with the gradient of log h.
    double phi;
    double phi0;
    double phi1;
    double h;
    double logH0;
    double logH1;

    private final int sides;
    private final double weight0;
    private final double weight1;
    private double x0;
    private double x1;
    private double x2;

    Barrier(int sides, double weight0, double weight1) {
        this.sides = sides;
        this.weight0 = weight0;
        this.weight1 = weight1;
    }

    abstract void evaluate(double first, double second);

    /** Returns an element of the point that is its own negated gradient. */
    abstract double unit(int element);

    abstract boolean contains(double first, double second, double third);

    abstract boolean dualContains(double first, double second, double third);

    /** Writes the x whose negated gradient is a given point of the dual cone. */
    abstract void findPartner(double first, double second, double third, double[] x);

    final void moveTo(double first, double second, double third) {
        x0 = first;
        x1 = second;
        x2 = third;
        evaluate(first, second);
    }

    final void negatedGradient(double[] out) {
        out[0] = weight0 / x0;
        out[1] = weight1 / x1;
        out[2] = 0;
        for (int side = 0; side < sides; side++) {
            addSlope(side, 1 / margin(side), out, 0);
        }
    }

    final void hessianFactor(double[] rows) {
        Arrays.fill(rows, 0);
        double curvature = 0;
        for (int side = 0; side < sides; side++) {
            addSlope(side, 1 / margin(side), rows, 9 + 3 * side);
            curvature += h / margin(side);
        }
        rows[0] = Math.sqrt(weight0) / x0;
        rows[4] = Math.sqrt(weight1) / x1;
        rows[6] = Math.sqrt(curvature) / x0;
        rows[7] = -Math.sqrt(curvature) / x1;
    }

    /** Writes the third derivative along two vectors. */
    final void thirdDerivative(double[] a, double[] b, double[] out) {
        out[0] = -2 * weight0 * a[0] * b[0] / (x0 * x0 * x0);
        out[1] = -2 * weight1 * a[1] * b[1] / (x1 * x1 * x1);
        out[2] = 0;
        double va = a[0] / x0 - a[1] / x1;
        double vb = b[0] / x0 - b[1] / x1;
        double changeOfVb = a[1] * b[1] / (x1 * x1) - a[0] * b[0] / (x0 * x0);
        for (int side = 0; side < sides; side++) {
            // The term's Hessian times b is g (g'b) / m^2 + h v (v'b) / m, for its margin m with the gradient g.
            double m = margin(side);
            double ga = slope(side, a) / m;
            double gb = slope(side, b) / m;
            addSlope(side, -(2 * ga * gb + h * va * vb / m) / m, out, 0);
            double alongV = h / m * (vb * (logH0 * a[0] + logH1 * a[1] - ga) - va * gb + changeOfVb);
            out[0] += (alongV - h / m * vb * a[0] / x0) / x0;
            out[1] -= (alongV - h / m * vb * a[1] / x1) / x1;
        }
    }

    private double margin(int side) {
        return side == 0 ? phi - x2 : phi + x2;
    }

    private double slope(int side, double[] v) {
        return phi0 * v[0] + phi1 * v[1] + (side == 0 ? -v[2] : v[2]);
    }

    private void addSlope(int side, double factor, double[] out, int at) {
        out[at] += factor * phi0;
        out[at + 1] += factor * phi1;
        out[at + 2] += side == 0 ? -factor : factor;
    }
}

package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.cone.Lorentz;
import dev.slackline.sparse.internal.Growth;

/**
 * The scaling W of Nesterov and Todd for each Lorentz cone, by its eigenvectors and eigenvalues. With a unit tangent d,
 * the eigenvectors are (1, d) and (1, -d) over the root of 2, and the tangent across d. They are the columns of Q.
 *
 * <p>Scaled vectors have their tangents along and across d.
 */
final class ConeFrames {
    static final double ROOT_OF_HALF = Math.sqrt(0.5);

    double[] cos = {};
    double[] sin = {};

    /** Three for each cone. */
    double[] eigenvalues = {};

    void resize(int cones) {
        cos = Growth.atLeast(cos, cones);
        sin = Growth.atLeast(sin, cones);
        eigenvalues = Growth.atLeast(eigenvalues, 3L * cones);
    }

    /** Finds the W with W x = y / W, and writes that point. */
    void scale(int cone, double[] x, double[] y, double[] lambda) {
        int at = 3 * cone;
        double xSize = Math.sqrt(Lorentz.determinant(x, at, 3));
        double ySize = Math.sqrt(Lorentz.determinant(y, at, 3));
        double norm = Math.sqrt(2 + 2 * Math.max(1, Lorentz.dot(x, y, at, 3) / (xSize * ySize)));
        double w0 = (y[at] / ySize + x[at] / xSize) / norm;
        double w1 = (y[at + 1] / ySize - x[at + 1] / xSize) / norm;
        double w2 = (y[at + 2] / ySize - x[at + 2] / xSize) / norm;
        double radius = Math.sqrt(w1 * w1 + w2 * w2);
        cos[cone] = radius > 0 ? w1 / radius : 1;
        sin[cone] = radius > 0 ? w2 / radius : 0;
        double mean = Math.sqrt(ySize / xSize);
        eigenvalues[at] = mean * (w0 + radius);
        eigenvalues[at + 1] = mean / (w0 + radius);
        eigenvalues[at + 2] = mean;
        // Each element is taken from the side on which it does not cancel.
        double larger = coordinate(cone, 0, y) / eigenvalues[at];
        double smaller = coordinate(cone, 1, x) * eigenvalues[at + 1];
        fromAxes(larger, smaller, coordinate(cone, 2, x) * mean, lambda, at);
        Lorentz.deepen(lambda, at, 3, 0);
    }

    /** Returns an element of Q'v. */
    double coordinate(int cone, int axis, double[] v) {
        int at = 3 * cone;
        if (axis == 2) {
            return cos[cone] * v[at + 2] - sin[cone] * v[at + 1];
        }
        double along = cos[cone] * v[at + 1] + sin[cone] * v[at + 2];
        return ROOT_OF_HALF * (axis == 0 ? v[at] + along : v[at] - along);
    }

    /** Returns the same for a scaled vector. */
    static double scaledCoordinate(int axis, double[] v, int at) {
        return axis == 2 ? v[at + 2] : ROOT_OF_HALF * (axis == 0 ? v[at] + v[at + 1] : v[at] - v[at + 1]);
    }

    /** Writes the scaled vector with the given coordinates. */
    static void fromAxes(double first, double second, double third, double[] v, int at) {
        v[at] = ROOT_OF_HALF * (first + second);
        v[at + 1] = ROOT_OF_HALF * (first - second);
        v[at + 2] = third;
    }

    /** Adds a multiple of W, or of its inverse, times a scaled vector to a plain one. */
    void addUnscaled(int cone, double factor, double[] scaled, boolean inverse, double[] v) {
        int at = 3 * cone;
        double first = factor * unscaled(at, 0, scaled, inverse);
        double second = factor * unscaled(at, 1, scaled, inverse);
        double across = factor * unscaled(at, 2, scaled, inverse);
        double along = ROOT_OF_HALF * (first - second);
        v[at] += ROOT_OF_HALF * (first + second);
        v[at + 1] += cos[cone] * along - sin[cone] * across;
        v[at + 2] += sin[cone] * along + cos[cone] * across;
    }

    private double unscaled(int at, int axis, double[] scaled, boolean inverse) {
        double coordinate = scaledCoordinate(axis, scaled, at);
        return inverse ? coordinate / eigenvalues[at + axis] : coordinate * eigenvalues[at + axis];
    }
}

package dev.slackline.ipm.internal.contact;

import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * A direction in the scaling of Nesterov and Todd, where both sides of the iterate are one point, lambda. It has three
 * elements for each Lorentz cone, and then one for each bound. The linearised complementarity is dx + dy = target.
 */
final class ScaledStep {
    // A centrality corrector moves the products into this range around the aim.
    private static final double LOW_PRODUCT = 0.1;
    private static final double HIGH_PRODUCT = 10;

    double[] lambda = {};
    double[] target = {};
    double[] dx = {};
    double[] dy = {};

    private final double[] product = new double[3];
    private int firstBound;
    private int length;

    void resize(int cones, int bounds) {
        firstBound = 3 * cones;
        length = firstBound + bounds;
        lambda = Growth.atLeast(lambda, length);
        target = Growth.atLeast(target, length);
        dx = Growth.atLeast(dx, length);
        dy = Growth.atLeast(dy, length);
    }

    int length() {
        return length;
    }

    /** Aims the products at mu, less a share of the second-order term of the present direction. */
    void aimAt(double mu, double secondOrder) {
        for (int at = 0; at < firstBound; at += 3) {
            multiply(at, 0, secondOrder, 1);
            for (int i = at; i < at + 3; i++) {
                target[i] = -lambda[i];
            }
            Lorentz.addQuotient(lambda, at, mu - product[0], -product[1], -product[2], target);
        }
        for (int i = firstBound; i < length; i++) {
            target[i] = (mu - secondOrder * dx[i] * dy[i]) / lambda[i] - lambda[i];
        }
    }

    /** Adds to the target what would bring the outlying products after a step back near mu (Gondzio). */
    void aimAtCentre(double mu, double step) {
        for (int at = 0; at < firstBound; at += 3) {
            multiply(at, 1, step, step);
            double radius = Lorentz.radius(product, 0);
            double larger = correction(product[0] + radius, mu) / step;
            double smaller = correction(product[0] - radius, mu) / step;
            double share = radius > 0 ? (larger - smaller) / (2 * radius) : 0;
            Lorentz.addQuotient(lambda, at, (larger + smaller) / 2, share * product[1], share * product[2], target);
        }
        for (int i = firstBound; i < length; i++) {
            target[i] += correction((lambda[i] + step * dx[i]) * (lambda[i] + step * dy[i]), mu) / step / lambda[i];
        }
    }

    /** Forgets the direction, so that it has no second-order term. */
    void clear() {
        Arrays.fill(dx, 0, length, 0);
        Arrays.fill(dy, 0, length, 0);
    }

    /** Returns the longest step along dx or dy that the Lorentz cones allow. */
    double reachInCones(double[] direction) {
        double inverse = 0;
        for (int at = 0; at < firstBound; at += 3) {
            inverse = Math.max(inverse, Lorentz.inverseReach(lambda, direction, at));
        }
        return 1 / inverse;
    }

    /** Returns the longest step that the bounds allow, on both sides. */
    double reachInBounds() {
        double inverse = 0;
        for (int i = firstBound; i < length; i++) {
            inverse = Math.max(inverse, -Math.min(dx[i], dy[i]) / lambda[i]);
        }
        return 1 / inverse;
    }

    double gapAfter(double primalStep, double dualStep) {
        double gap = 0;
        for (int i = 0; i < length; i++) {
            gap += (lambda[i] + primalStep * dx[i]) * (lambda[i] + dualStep * dy[i]);
        }
        return gap;
    }

    private static double correction(double value, double mu) {
        return Math.max(Vectors.clamp(value, LOW_PRODUCT * mu, HIGH_PRODUCT * mu) - value, -HIGH_PRODUCT * mu);
    }

    /** Forms (c lambda + a dx) o (c lambda + b dy) for one cone. */
    private void multiply(int at, double c, double a, double b) {
        double x0 = c * lambda[at] + a * dx[at];
        double y0 = c * lambda[at] + b * dy[at];
        product[0] = x0 * y0;
        for (int i = 1; i < 3; i++) {
            double x = c * lambda[at + i] + a * dx[at + i];
            double y = c * lambda[at + i] + b * dy[at + i];
            product[0] += x * y;
            product[i] = x0 * y + y0 * x;
        }
    }
}

package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.cone.Centring;
import dev.slackline.ipm.internal.cone.Lorentz;
import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;

/**
 * A direction in the scaling of Nesterov and Todd, where both sides of the iterate are one point, lambda. It has three
 * elements for each Lorentz cone, and then one for each bound. The linearised complementarity is dx + dy = target.
 */
final class ScaledStep {
    double[] lambda = {};
    double[] target = {};
    double[] dx = {};
    double[] dy = {};

    private double[] product = {};
    private int firstBound;
    private int length;

    void resize(int cones, int bounds) {
        firstBound = 3 * cones;
        length = firstBound + bounds;
        lambda = Growth.atLeast(lambda, length);
        target = Growth.atLeast(target, length);
        dx = Growth.atLeast(dx, length);
        dy = Growth.atLeast(dy, length);
        product = Growth.atLeast(product, firstBound);
    }

    int length() {
        return length;
    }

    /** Aims the products at mu, less a share of the second-order term of the present direction. */
    void aimAt(double mu, double secondOrder) {
        for (int at = 0; at < firstBound; at += 3) {
            Lorentz.multiply(0, lambda, secondOrder, dx, 1, dy, at, 3, product);
            product[at] -= mu;
            for (int i = at; i < at + 3; i++) {
                target[i] = -lambda[i];
            }
            Lorentz.addQuotient(-1, lambda, product, at, 3, target);
        }
        for (int i = firstBound; i < length; i++) {
            target[i] = (mu - secondOrder * dx[i] * dy[i]) / lambda[i] - lambda[i];
        }
    }

    /** Adds to the target what would bring the outlying products after a step back near mu (Gondzio). */
    void aimAtCentre(double mu, double step) {
        for (int at = 0; at < firstBound; at += 3) {
            Lorentz.multiply(1, lambda, step, dx, step, dy, at, 3, product);
            Lorentz.toCentring(product, at, 3, mu, step);
            Lorentz.addQuotient(1, lambda, product, at, 3, target);
        }
        for (int i = firstBound; i < length; i++) {
            target[i] +=
                    Centring.correction((lambda[i] + step * dx[i]) * (lambda[i] + step * dy[i]), mu) / step / lambda[i];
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
            inverse = Math.max(inverse, Lorentz.inverseReach(lambda, direction, at, 3));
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
}

package dev.slackline.ipm.internal.papers;

import dev.slackline.sparse.internal.Vectors;
import java.util.function.DoubleUnaryOperator;

/** The complementary pairs (x, s) of a point, and the measures by which the methods rate them. Shares its arrays. */
public final class PairValues {
    public final double[] x;
    public final double[] s;

    public PairValues(double[] x, double[] s) {
        this.x = x;
        this.s = s;
    }

    public double product(int i) {
        return x[i] * s[i];
    }

    public double gap() {
        return Vectors.dot(x, s);
    }

    public double mu() {
        return gap() / Math.max(1, x.length);
    }

    public boolean isPositive() {
        return leastProduct() > 0;
    }

    /** Returns the least product, or minus infinity if some x or s is not positive. */
    public double leastProduct() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            if (!(x[i] > 0 && s[i] > 0)) {
                return Double.NEGATIVE_INFINITY;
            }
            least = product(i) < least ? product(i) : least;
        }
        return least;
    }

    /** Returns the greatest beta for which every product is at least beta times the mean. */
    public double centrality() {
        return leastProduct() / Math.abs(mu());
    }

    /** Returns the greatest beta for which every product lies between beta tau and tau / beta. */
    public double symmetricCentrality(double tau) {
        double greatest = 0;
        for (int i = 0; i < x.length; i++) {
            greatest = Math.max(greatest, product(i));
        }
        return Math.min(leastProduct() / tau, tau / greatest);
    }

    /** Returns the norm of xs / tau - e, or infinity if some x or s is not positive. */
    public double deviation(double tau) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            if (!(x[i] > 0 && s[i] > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            sum += (product(i) - tau) * (product(i) - tau);
        }
        return Math.sqrt(sum) / Math.abs(tau);
    }

    /** Returns the norm of a function of v = sqrt(xs / tau), or infinity if some x or s is not positive. */
    public double proximity(double tau, DoubleUnaryOperator ofV) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double term = ofV.applyAsDouble(Math.sqrt(product(i) / tau));
            sum += term * term;
        }
        return isPositive() ? Math.sqrt(sum) : Double.POSITIVE_INFINITY;
    }
}

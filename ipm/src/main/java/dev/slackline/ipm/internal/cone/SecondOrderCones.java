package dev.slackline.ipm.internal.cone;

import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Second-order cones in the scaling of Nesterov and Todd: D = W^2, with W s = W^-1 z = lambda. For a unit vector d, the
 * eigenvectors of W are (1, d) and (1, -d) over the root of 2, and all that are across them.
 */
public final class SecondOrderCones implements Cones {
    private static final double ROOT_OF_HALF = Math.sqrt(0.5);

    public final Axes axes;
    private final int[] cones;
    private int count;

    // The eigenvalues of each cone's W.
    private final double[] stiff;
    private final double[] soft;
    private final double[] mean;

    // By element. The tails of the first hold d.
    private final double[] tangent;
    private final double[] lambda;
    private final double[] scaledDs;
    private final double[] scaledDz;
    private final double[] product;

    private double[] s = {};
    private double[] z = {};

    SecondOrderCones(Axes axes, int[] cones) {
        this.axes = axes;
        this.cones = cones;
        count = cones.length;
        stiff = new double[cones.length];
        soft = new double[cones.length];
        mean = new double[cones.length];
        tangent = new double[axes.length()];
        lambda = new double[axes.length()];
        scaledDs = new double[axes.length()];
        scaledDz = new double[axes.length()];
        product = new double[axes.length()];
    }

    /** Returns room for so many cones of dimension 3, from element 0 on. */
    public static SecondOrderCones ofTriples(int capacity) {
        int[] sizes = new int[capacity];
        Arrays.fill(sizes, 3);
        return new SecondOrderCones(new Axes(sizes, cone -> false), Vectors.identity(capacity));
    }

    /** Leaves out all but the first cones. */
    public void useFirst(int number) {
        count = number;
    }

    @Override
    public int degree() {
        return count;
    }

    @Override
    public void setToUnit(double size, double[] v) {
        for (int k = 0; k < count; k++) {
            int cone = cones[k];
            Arrays.fill(v, axes.first(cone), axes.first(cone + 1), 0);
            v[axes.first(cone)] = size;
        }
    }

    @Override
    public boolean admitPrimal(double[] point) {
        for (int k = 0; k < count; k++) {
            Lorentz.deepen(point, axes.first(cones[k]), axes.size(cones[k]), 0);
        }
        return true;
    }

    @Override
    public void scale(double[] primal, double[] dual) {
        s = primal;
        z = dual;
        for (int k = 0; k < count; k++) {
            int at = axes.first(cones[k]);
            int size = axes.size(cones[k]);
            findScaling(k, at, size);
            findLambda(k, at, size);
            writeAxes(k, at, size);
        }
    }

    /** The target is mu s^-1 - z. */
    @Override
    public void aim(double mu, double[] target) {
        for (int k = 0; k < count; k++) {
            int cone = cones[k];
            int at = axes.first(cone);
            double factor = mu / Lorentz.determinant(s, at, axes.size(cone));
            target[at] = factor * s[at] - z[at];
            for (int i = at + 1; i < axes.first(cone + 1); i++) {
                target[i] = -factor * s[i] - z[i];
            }
        }
    }

    @Override
    public void correct(double share, double[] ds, double[] dz, double[] target) {
        for (int k = 0; k < count; k++) {
            multiply(k, 0, 1, ds, dz);
            addUnscaled(k, -share, target);
        }
    }

    @Override
    public void centre(double factor, double mu, double step, double[] ds, double[] dz, double[] target) {
        for (int k = 0; k < count; k++) {
            multiply(k, 1, step, ds, dz);
            Lorentz.toCentring(product, axes.first(cones[k]), axes.size(cones[k]), mu);
            addUnscaled(k, factor, target);
        }
    }

    @Override
    public double primalReach(double[] ds, double longest) {
        return reach(s, ds, longest);
    }

    @Override
    public double dualReach(double[] dz, double longest) {
        return reach(z, dz, longest);
    }

    private double reach(double[] point, double[] change, double longest) {
        double inverse = 1 / longest;
        for (int k = 0; k < count; k++) {
            inverse = Math.max(inverse, Lorentz.inverseReach(point, change, axes.first(cones[k]), axes.size(cones[k])));
        }
        return 1 / inverse;
    }

    private void findScaling(int k, int at, int size) {
        double sSize = Math.sqrt(Lorentz.determinant(s, at, size));
        double zSize = Math.sqrt(Lorentz.determinant(z, at, size));
        double norm = Math.sqrt(2 + 2 * Math.max(1, Lorentz.dot(s, z, at, size) / (sSize * zSize)));
        for (int i = at + 1; i < at + size; i++) {
            tangent[i] = z[i] / zSize - s[i] / sSize;
        }
        double radius = Lorentz.radius(tangent, at, size);
        for (int i = at + 1; i < at + size; i++) {
            tangent[i] = radius > 0 ? tangent[i] / radius : i == at + 1 ? 1 : 0;
        }
        double spread = (z[at] / zSize + s[at] / sSize + radius) / norm;
        mean[k] = Math.sqrt(zSize / sSize);
        stiff[k] = mean[k] * spread;
        soft[k] = mean[k] / spread;
    }

    /** Each coordinate is taken from the side on which it does not cancel. */
    private void findLambda(int k, int at, int size) {
        double sAlong = Lorentz.plusTails(0, 1, tangent, s, at, size);
        double larger = (z[at] + Lorentz.plusTails(0, 1, tangent, z, at, size)) / stiff[k] / 2;
        double smaller = (s[at] - sAlong) * soft[k] / 2;
        lambda[at] = larger + smaller;
        for (int i = at + 1; i < at + size; i++) {
            lambda[i] = mean[k] * (s[i] - sAlong * tangent[i]) + (larger - smaller) * tangent[i];
        }
        Lorentz.deepen(lambda, at, size, 0);
    }

    /** The further axes are those of the reflection that takes the first tangent to d. */
    private void writeAxes(int k, int at, int size) {
        int cone = cones[k];
        int width = axes.width(cone);
        int head = axes.rowStart(cone, at);
        Arrays.fill(axes.stiffness, at, at + size, mean[k] * mean[k]);
        axes.stiffness[at] = stiff[k] * stiff[k];
        axes.stiffness[axes.isLong(cone) ? axes.length() + axes.extra(cone) : at + 1] = soft[k] * soft[k];
        axes.vectors[head] = ROOT_OF_HALF;
        axes.vectors[head + 1] = ROOT_OF_HALF;
        double pivot = tangent[at + 1] + Math.copySign(1, tangent[at + 1]);
        for (int i = 1; i < size; i++) {
            int row = head + i * width;
            axes.vectors[row] = ROOT_OF_HALF * tangent[at + i];
            axes.vectors[row + 1] = -ROOT_OF_HALF * tangent[at + i];
            double normal = (i == 1 ? pivot : tangent[at + i]) / Math.abs(pivot);
            for (int axis = 2; axis < width; axis++) {
                axes.vectors[row + axis] = (axis == i ? 1 : 0) - normal * tangent[at + axis];
            }
        }
    }

    /** Forms (c lambda + step W ds) o (c lambda + step W^-1 dz). */
    private void multiply(int k, double c, double step, double[] ds, double[] dz) {
        apply(k, stiff[k], soft[k], mean[k], ds, scaledDs);
        apply(k, 1 / stiff[k], 1 / soft[k], 1 / mean[k], dz, scaledDz);
        Lorentz.multiply(c, lambda, step, scaledDs, step, scaledDz, axes.first(cones[k]), axes.size(cones[k]), product);
    }

    /** Adds a multiple of W u, where lambda o u is the product. */
    private void addUnscaled(int k, double factor, double[] target) {
        int at = axes.first(cones[k]);
        int size = axes.size(cones[k]);
        Arrays.fill(scaledDs, at, at + size, 0);
        Lorentz.addQuotient(factor, lambda, product, at, size, scaledDs);
        apply(k, stiff[k], soft[k], mean[k], scaledDs, product);
        for (int i = at; i < at + size; i++) {
            target[i] += product[i];
        }
    }

    /** Applies the matrix with the eigenvectors of W and the given eigenvalues. */
    private void apply(int k, double first, double second, double across, double[] v, double[] image) {
        int at = axes.first(cones[k]);
        int size = axes.size(cones[k]);
        double along = Lorentz.plusTails(0, 1, tangent, v, at, size);
        double onFirst = first * (v[at] + along) / 2;
        double onSecond = second * (v[at] - along) / 2;
        image[at] = onFirst + onSecond;
        for (int i = at + 1; i < at + size; i++) {
            image[i] = across * (v[i] - along * tangent[i]) + (onFirst - onSecond) * tangent[i];
        }
    }
}

package dev.slackline.ipm.internal.cone;

import java.util.Arrays;

/** Nonnegative numbers, on a range of elements. D is the diagonal z / s. */
public final class Orthant implements Cones {
    private int from;
    private int to;
    private double[] s = {};
    private double[] z = {};

    /** Sets the range, which is empty at first. */
    public void place(int first, int end) {
        from = first;
        to = end;
    }

    public double stiffness(int element) {
        return z[element] / s[element];
    }

    @Override
    public int degree() {
        return to - from;
    }

    @Override
    public void setToUnit(double size, double[] v) {
        Arrays.fill(v, from, to, size);
    }

    @Override
    public boolean admitPrimal(double[] point) {
        boolean isInside = true;
        for (int i = from; i < to; i++) {
            isInside &= point[i] > 0;
        }
        return isInside;
    }

    @Override
    public void scale(double[] primal, double[] dual) {
        s = primal;
        z = dual;
    }

    @Override
    public void aim(double mu, double[] target) {
        for (int i = from; i < to; i++) {
            target[i] = mu / s[i] - z[i];
        }
    }

    @Override
    public void correct(double share, double[] ds, double[] dz, double[] target) {
        for (int i = from; i < to; i++) {
            target[i] -= share * ds[i] * dz[i] / s[i];
        }
    }

    @Override
    public void centre(double factor, double mu, double step, double[] ds, double[] dz, double[] target) {
        for (int i = from; i < to; i++) {
            target[i] += factor * Centring.correction((s[i] + step * ds[i]) * (z[i] + step * dz[i]), mu) / s[i];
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
        for (int i = from; i < to; i++) {
            inverse = Math.max(inverse, -change[i] / point[i]);
        }
        return 1 / inverse;
    }
}

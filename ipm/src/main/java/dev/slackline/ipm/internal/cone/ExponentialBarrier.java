package dev.slackline.ipm.internal.cone;

/** The exponential cone: phi = x1 log(x0 / x1). */
final class ExponentialBarrier extends Barrier {
    private static final double[] UNIT = {1.290927709856958, 0.805102001584795, -0.827838399065679};
    private static final int MOST_STEPS = 40;

    /** Newton's method squares this share in its last step. */
    private static final double SETTLED = 1e-8;

    ExponentialBarrier() {
        super(1, 1, 1);
    }

    @Override
    void evaluate(double x0, double x1) {
        double logarithm = Math.log(x0 / x1);
        phi = x1 * logarithm;
        phi0 = x1 / x0;
        phi1 = logarithm - 1;
        h = x1;
        logH0 = 0;
        logH1 = 1 / x1;
    }

    @Override
    double unit(int element) {
        return UNIT[element];
    }

    @Override
    boolean contains(double x0, double x1, double x2) {
        return x0 > 0 && x1 > 0 && x1 * Math.log(x0 / x1) > x2;
    }

    @Override
    boolean dualContains(double z0, double z1, double z2) {
        return z0 > 0 && z2 < 0 && dualMargin(z0, z1, z2) > 0;
    }

    /** With p = -1 / (x1 z2), the margin is p + log(1 + p). That is concave, so Newton's method rises to its root. */
    @Override
    void findPartner(double z0, double z1, double z2, double[] x) {
        double margin = dualMargin(z0, z1, z2);
        double p = margin / 2;
        double change = p;
        for (int step = 0; step < MOST_STEPS && change > SETTLED * p; step++) {
            change = (margin - p - Math.log1p(p)) * (1 + p) / (2 + p);
            p += change;
        }
        x[1] = -1 / (p * z2);
        x[0] = (1 + 1 / p) / z0;
        x[2] = x[1] * Math.log(x[0] / x[1]) + 1 / z2;
    }

    private static double dualMargin(double z0, double z1, double z2) {
        return 1 - z1 / z2 + Math.log(z0 / -z2);
    }
}

package dev.slackline.ipm.internal.cone;

/** A power cone, with Chares's barrier: phi = x0^a x1^b, where a + b = 1. */
final class PowerBarrier extends Barrier {
    private static final int MOST_STEPS = 40;

    /** Newton's method squares this share in its last step. */
    private static final double SETTLED = 1e-8;

    /** Beyond this logarithm of a margin, the third element has no say in the other two. */
    private static final double WIDE_MARGIN = 100;

    private final double a;
    private final double b;

    PowerBarrier(double exponent) {
        super(2, 1 - exponent, exponent);
        a = exponent;
        b = 1 - exponent;
    }

    @Override
    void evaluate(double x0, double x1) {
        phi = mean(x0, x1);
        phi0 = a * phi / x0;
        phi1 = b * phi / x1;
        h = a * b * phi;
        logH0 = a / x0;
        logH1 = b / x1;
    }

    @Override
    double unit(int element) {
        return element == 2 ? 0 : Math.sqrt(1 + (element == 0 ? a : b));
    }

    @Override
    boolean contains(double x0, double x1, double x2) {
        return x0 > 0 && x1 > 0 && mean(x0, x1) > Math.abs(x2);
    }

    @Override
    boolean dualContains(double z0, double z1, double z2) {
        return contains(z0 / a, z1 / b, z2);
    }

    /**
     * With u = phi^2 / x2^2 - 1, the dual point's margin is 2a log(1 + pu) + 2b log(1 + qu) - log(1 + u). That is nearly
     * linear in log(1 + u), in which Newton's method takes its steps.
     */
    @Override
    void findPartner(double z0, double z1, double z2, double[] x) {
        double margin = Math.min(WIDE_MARGIN, 2 * Math.log(mean(z0 / a, z1 / b) / Math.abs(z2)));
        double p = (1 + a) / (2 * a);
        double q = (1 + b) / (2 * b);
        double logarithm = margin / 2;
        double change = logarithm;
        for (int step = 0; step < MOST_STEPS && Math.abs(change) > SETTLED * logarithm; step++) {
            double u = Math.expm1(logarithm);
            double reached = 2 * a * Math.log1p(p * u) + 2 * b * Math.log1p(q * u) - logarithm;
            double slope = (1 + u) * (2 * a * p / (1 + p * u) + 2 * b * q / (1 + q * u)) - 1;
            change = (margin - reached) / slope;
            logarithm += change;
        }
        double ratio = 1 + 1 / Math.expm1(logarithm);
        x[0] = (2 * a * ratio + b) / z0;
        x[1] = (2 * b * ratio + a) / z1;
        x[2] = -z2 * Math.pow(mean(x[0], x[1]), 2) / (2 * ratio);
    }

    private double mean(double first, double second) {
        return second * Math.exp(a * Math.log(first / second));
    }
}

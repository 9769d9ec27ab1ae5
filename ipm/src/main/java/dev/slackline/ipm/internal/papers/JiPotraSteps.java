package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.methods.JiPotra;
import dev.slackline.sparse.internal.Vectors;

/** Algorithm 2.3: a predictor, a corrector, and a second corrector that takes out what the first added to the gap. */
final class JiPotraSteps extends Algorithm<JiPotra> {
    /** An addition below this share of the gap is rounding. */
    private static final double NEGLIGIBLE = 1e-14;

    private final Curve second;
    private final double alpha;
    private final double beta;

    JiPotraSteps(JiPotra method, HorizontalPoint at) {
        super(method, at);
        second = new Curve(at);
        double c = 1 + 4 * method.kappa() * (1 + 2 * method.kappa());
        double t = Math.sqrt(2 / c) * (1 + 2 * method.kappa());
        double lambda = 1 / (t + Math.hypot(1, t));
        beta = lambda / (lambda + Math.sqrt(c / 2)); // (2.2), (2.3)
        alpha = lambda * beta;
    }

    @Override
    public void placeStart(Starts starts) {
        starts.uniform(method.rhoP(), method.rhoD());
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.deviation(at.mu()) <= alpha;
    }

    @Override
    public double step() {
        double mu = at.mu();
        direction.aimAt(0, 1);
        double w = predictorParameter(mu);
        double theta = 2 / (1 + Math.sqrt(1 + 4 * w));
        at.tau = w * theta * theta * mu; // 1 - theta, without the cancellation.
        direction.move(theta);

        direction.aimAt(at.tau, 0);
        double added = Vectors.dot(direction.u, direction.v);
        double length = 0;
        if (Math.abs(added) > NEGLIGIBLE * at.n * at.tau) {
            second.solve(i -> -added / at.n, 0); // (2.13), whose minus sign is missing in the paper.
            double b = (Vectors.dot(direction.v, second.u) + Vectors.dot(direction.u, second.v)) / added - 1;
            double a = Vectors.dot(second.u, second.v) / added;
            length = 2 / (Math.sqrt(b * b - 4 * a) - b); // (2.15)
        }
        direction.move(1);
        second.move(Double.isFinite(length) ? length : 0);
        return theta;
    }

    /** (2.17). */
    private double predictorParameter(double mu) {
        double ff = 0;
        double fg = 0;
        double gg = 0;
        for (int i = 0; i < at.n; i++) {
            double f = at.product(i) / mu - 1;
            double g = direction.u[i] * direction.v[i] / mu;
            ff += f * f;
            fg += f * g;
            gg += g * g;
        }
        double room = beta * beta - ff;
        if (!(room > 0)) {
            throw new Breakdown("the point is outside its neighbourhood, so kappa may be too small");
        }
        return (fg + Math.sqrt(fg * fg + room * gg)) / room;
    }
}

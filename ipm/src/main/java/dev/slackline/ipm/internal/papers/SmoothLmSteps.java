package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.SmoothLm;
import java.util.Arrays;

/** Algorithm 2.1 of He and Tang. */
final class SmoothLmSteps extends Algorithm<SmoothLm> {
    private final boolean squared;
    private final DampedLeastSquares leastSquares;
    private final double[] values;
    private final double[] byX;
    private final double[] byS;

    SmoothLmSteps(SmoothLm method, HorizontalPoint at, Session session) {
        super(method, at);
        squared = method.variant() == SmoothLm.Variant.SQUARED;
        leastSquares = new DampedLeastSquares(at, session);
        values = new double[at.n];
        byX = new double[at.n];
        byS = new double[at.n];
    }

    @Override
    public void placeStart(Starts starts) {
        starts.withinBounds(1);
        Arrays.fill(at.pairs.s, 1);
    }

    @Override
    public double step() {
        PairValues now = at.pairs;
        for (int i = 0; i < at.n; i++) {
            double root = root(now, i);
            double outer = squared ? now.x[i] + now.s[i] - root : 1;
            values[i] = equation(now, i);
            byX[i] = root == 0 ? 0 : (1 - now.x[i] / root) * outer; // (2.3)
            byS[i] = root == 0 ? 0 : (1 - now.s[i] / root) * outer;
        }
        double norm = distance();
        double damping = method.theta() * Math.pow(norm, method.delta());
        double length = leastSquares.solve(values, byX, byS, damping, direction.tangent()); // (2.5)
        double step = StepSearch.backtrack(
                t -> norm(direction.after(t), leastSquares.residualNormAfter(t))
                        < norm - method.gamma() * Math.pow(t * length, 2),
                method.rho()); // (2.6)
        direction.move(step);
        return step;
    }

    /** The norm of H (2.2). */
    @Override
    public double distance() {
        return norm(at.pairs, at.residualNorm());
    }

    private double norm(PairValues pairs, double residualNorm) {
        double sum = residualNorm * residualNorm;
        for (int i = 0; i < at.n; i++) {
            sum += Math.pow(equation(pairs, i), 2);
        }
        return Math.sqrt(sum);
    }

    /** (2.1). */
    private double equation(PairValues pairs, int i) {
        double phi = pairs.x[i] + pairs.s[i] - root(pairs, i);
        return squared ? phi * phi / 2 : phi;
    }

    private double root(PairValues pairs, int i) {
        return Math.sqrt(pairs.x[i] * pairs.x[i] + pairs.s[i] * pairs.s[i] + 2 * at.weight(i));
    }
}

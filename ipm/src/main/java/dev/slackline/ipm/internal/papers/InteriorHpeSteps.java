package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.InteriorHpe;
import java.util.Arrays;

/**
 * Follows lambda w + nu (x - anchor) = 0 and lambda xs = e, where w is the linear residual. The point's tau is
 * 1 / lambda. Here x stands for all unknowns, the row duals included, so a program needs no conversion.
 */
final class InteriorHpeSteps extends Algorithm<InteriorHpe> {
    // Over-relaxed steps leave the neighbourhood well before this length.
    private static final double LONGEST_CENTRING = 4;

    /** They go this share of the inner radius, since the rounding of the move counts 1 / tau times in the proximity. */
    private static final double SAFE_SHARE = 0.9999;
    /** The share of the inner radius that an inexact solve may use up. */
    private static final double ERROR_SHARE = 0.1;

    private final Iterate iterate;
    private final double innerRadius;
    private final double rho;
    private final double nu;
    final double[] anchor;

    InteriorHpeSteps(InteriorHpe method, HorizontalPoint at) {
        super(method, at);
        iterate = at.iterate;
        innerRadius = method.beta1() * method.beta1() / (2 * (1 - method.beta1())); // (15)
        rho = method.rho() != 0 ? method.rho() : -Math.pow(at.n, 0.25);
        nu = method.nu() > 0 ? method.nu() : 1 / (at.n * Math.abs(rho));
        anchor = new double[iterate.x.length + iterate.y.length];
    }

    /** (22) and (23). */
    @Override
    public void placeStart(Starts starts) {
        double slack = method.secondStart() ? Math.abs(rho) : (rho + Math.sqrt(rho * rho + 4 / nu)) / 2;
        starts.withinBounds(slack);
        double lambda =
                method.secondStart() || at.residualNorm() == 0 ? 1 : innerRadius * Math.sqrt(nu) / at.residualNorm();
        Arrays.setAll(at.pairs.s, i -> 1 / (lambda * at.pairs.x[i]));
        iterate.measure();
        double[] net = iterate.pairs.netMultipliers(iterate.z);
        for (int j = 0; j < anchor.length; j++) {
            double barrier = j < iterate.x.length ? -net[j] : 0;
            anchor[j] = unknown(j) + lambda * (method.secondStart() ? at.residual(j) : barrier) / nu;
        }
    }

    @Override
    public double step() {
        double tau = at.tau;
        if (movesAnchor() && nu * squaredDistance() >= 4.0 * at.n + 1) {
            moveAnchor();
        } else if (method.variant() == InteriorHpe.Variant.LQ_SHORT_STEP
                || method.variant() == InteriorHpe.Variant.IHPE_SHORT_STEP) {
            at.tau *= 1 - StepSearch.lastInside(t -> proximity(0, 0, (1 - t) * tau, 0) <= method.beta1(), 0, 1);
            at.moved();
        } else {
            solve(method.sigma1(), 0);
            double step =
                    StepSearch.lastInside(t -> proximity(t, method.sigma1(), (1 - t) * tau, 0) <= method.beta1(), 0, 1);
            at.tau *= 1 - step;
            direction.move(step);
        }
        solve(1, at.tau);
        boolean stretched = method.variant() == InteriorHpe.Variant.IHPE_OVER_RELAXED;
        direction.move(
                stretched
                        ? StepSearch.lastInside(
                                t -> proximity(t, 1, at.tau, 0) <= SAFE_SHARE * innerRadius, 1, LONGEST_CENTRING)
                        : 1);
        // An anchor move gains no lambda, but it is a full step of its own kind.
        return at.tau == tau ? 1 : 1 - at.tau / tau;
    }

    /** An error adds its norm over tau sqrt(nu) to the proximity. */
    @Override
    public double toleratedError() {
        return ERROR_SHARE * innerRadius * at.tau * Math.sqrt(nu);
    }

    private boolean movesAnchor() {
        return method.variant() != InteriorHpe.Variant.LQ_SHORT_STEP
                && method.variant() != InteriorHpe.Variant.LQ_PREDICTOR_CORRECTOR;
    }

    private void moveAnchor() {
        double step = StepSearch.lastInside(t -> proximity(0, 0, at.tau, t) <= method.beta1(), 0, 1);
        Arrays.setAll(anchor, j -> anchor[j] - step * at.residual(j) / (nu * at.tau));
        at.moved();
    }

    /** (13), divided by lambda, with a share of the proximal term. */
    private void solve(double share, double target) {
        double proximal = share * nu * at.tau;
        at.requireInterior();
        at.factor(at.pairs.s, at.pairs.x, proximal);
        at.remove(1);
        for (int j = 0; j < anchor.length; j++) {
            at.removal[j] += proximal * (unknown(j) - anchor[j]);
        }
        direction.solve(i -> target - at.product(i));
    }

    /** (6) for a target tau, after a step along the last direction, which had the given share, or an anchor move. */
    double proximity(double step, double share, double tau, double anchorStep) {
        Direction tangent = direction.tangent();
        double squares = 0;
        for (int j = 0; j < anchor.length; j++) {
            double change = step * (j < tangent.dx.length ? tangent.dx[j] : tangent.dy[j - tangent.dx.length]);
            double w = at.residual(j) - step * at.removal[j] - share * nu * at.tau * change;
            double imbalance = (1 + anchorStep) * w / tau + nu * (unknown(j) + change - anchor[j]);
            squares += imbalance * imbalance;
        }
        return Math.sqrt(squares / nu) + direction.after(step).deviation(tau);
    }

    private double squaredDistance() {
        double sum = 0;
        for (int j = 0; j < anchor.length; j++) {
            sum += (unknown(j) - anchor[j]) * (unknown(j) - anchor[j]);
        }
        return sum;
    }

    private double unknown(int j) {
        return j < iterate.x.length ? iterate.x[j] : iterate.y[j - iterate.x.length];
    }
}

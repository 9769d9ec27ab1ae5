package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Primal-dual interior steps on F(x) = unit (zl - zu), with each multiplier times its distance to the bound equal to mu. They
 * need no guess of the active set, so their number does not grow with the way that it has to travel.
 */
final class InteriorNewton {
    private static final double TO_BOUNDARY = 0.99;
    private static final int MOST_HALVINGS = 12;

    /** It gives up after so many steps that do not halve mu. Variables that must grow by orders of magnitude take some tens. */
    private static final int PATIENCE = 40;

    /** The start is about this share of the iterate's size inside its bounds. */
    private static final double MARGIN = 0.1;

    // A step aims at a share of mu: this at first, and later the least, or more after a short step.
    private static final double FIRST_CENTRING = 0.3;
    private static final double LEAST_CENTRING = 0.1;

    private final McpRun run;
    private final Linearisation linear;
    private final Pairs pairs;
    private final double[] z;
    private final double[] dz;
    private final double[] residual;
    private final McpPoint paused;
    private final double[] units;
    private double mu;
    private double firstMu;
    private double residualPerMu;
    private double centring;

    InteriorNewton(McpRun run) {
        this.run = run;
        linear = run.linear;
        BoundedForm box = new BoundedForm(
                CsrMatrix.zero(run.size(), run.size()), CsrMatrix.zero(0, run.size()), run.session.workers());
        Vectors.copy(run.lower, box.lower);
        Vectors.copy(run.upper, box.upper);
        pairs = new Pairs(box);
        z = new double[pairs.count];
        dz = new double[pairs.count];
        residual = new double[run.size()];
        paused = new McpPoint(run.size());
        units = new double[run.size()];
    }

    /** Moves the iterate inside. Returns false if there is no bound, or F is undefined there. */
    boolean begin() {
        run.renewUnits();
        double margin = MARGIN * Math.max(Vectors.maxAbs(run.point.x), run.naturalResidual(run.point));
        Arrays.fill(linear.dx, 0);
        for (int k = 0; k < pairs.count; k++) {
            int j = pairs.column[k];
            double wanted = Math.min(margin, (run.upper[j] - run.lower[j]) / 4);
            double slack = slack(k, run.point);
            // The shift to the positive s with s - wanted^2 / s = slack is smooth, so it makes no kink in a discretised
            // function.
            linear.dx[j] += pairs.sign[k] * 2 * wanted * wanted / (Math.hypot(slack, 2 * wanted) + slack);
        }
        if (pairs.count == 0 || !run.tryStep(1, linear.dx)) {
            return false;
        }
        run.takeTrial();
        run.renewUnits();
        double products = 0;
        for (int k = 0; k < pairs.count; k++) {
            products += Math.min(margin, slack(k, run.point))
                    * Math.abs(run.point.f[pairs.column[k]] / run.units[pairs.column[k]]);
        }
        mu = products / pairs.count;
        Arrays.setAll(z, k -> mu / slack(k, run.point));
        firstMu = mu;
        residualPerMu = residualAfter(0, run.point) / mu;
        centring = FIRST_CENTRING;
        return Double.isFinite(residualPerMu + Vectors.maxAbs(z));
    }

    /** Iterates until mu has fallen to a share of its first value. Returns false if it has stalled before. */
    boolean reduceTo(double share) {
        linear.beginRun();
        double mark = mu;
        for (int idle = 0; idle < PATIENCE && run.isOpen(); idle++) {
            if (!step()) {
                return false;
            }
            if (mu <= share * firstMu) {
                return true;
            }
            if (mu < mark / 2) {
                mark = mu;
                idle = -1;
            }
        }
        return false;
    }

    /** Keeps the iterate and the units that the multipliers are in, while other steps have a turn. */
    void pause() {
        paused.copyFrom(run.point);
        Vectors.copy(run.units, units);
    }

    void resume() {
        run.returnTo(paused);
        Vectors.copy(units, run.units);
    }

    private boolean step() {
        run.linearise();
        double norm = residualAfter(0, run.point);
        writeEquations(centring * mu);
        double step = run.findDirection(0) ? search(norm, longestStep(centring * mu)) : 0;
        run.endIteration(step);
        if (step == 0) {
            return false;
        }
        double products = 0;
        for (int k = 0; k < pairs.count; k++) {
            z[k] += step * dz[k];
            products += z[k] * slack(k, run.point);
        }
        mu = products / pairs.count;
        centring = Math.max(LEAST_CENTRING, Math.pow(1 - step, 2) / 2);
        return true;
    }

    private void writeEquations(double target) {
        for (int j = 0; j < run.size(); j++) {
            linear.values[j] = run.point.f[j] / run.units[j];
            linear.byX[j] = 0;
            for (int k = pairs.first[j]; k < pairs.first[j + 1]; k++) {
                linear.values[j] -= pairs.sign[k] * target / slack(k, run.point);
                linear.byX[j] += z[k] / slack(k, run.point);
            }
            linear.byF[j] = 1;
        }
        for (int j : pairs.frozen) {
            linear.values[j] = 0;
            linear.byX[j] = 1;
            linear.byF[j] = 0;
        }
    }

    /** Finds dz too. */
    private double longestStep(double target) {
        double inverse = TO_BOUNDARY;
        for (int k = 0; k < pairs.count; k++) {
            double slack = slack(k, run.point);
            double change = pairs.sign[k] * linear.dx[pairs.column[k]];
            dz[k] = (target - z[k] * change) / slack - z[k];
            inverse = Math.max(inverse, Math.max(-change / slack, -dz[k] / z[k]));
        }
        return TO_BOUNDARY / inverse;
    }

    /** The curvature of F and an inexact solve may leave a residual, as long as that falls in step with mu and the equations. */
    private double search(double norm, double longest) {
        double allowed = Math.max(norm, Math.max(residualPerMu * mu, Vectors.norm(linear.values)));
        for (int k = 0; k < MOST_HALVINGS; k++) {
            double step = Math.scalb(longest, -k);
            if (run.tryStep(step, linear.dx) && residualAfter(step, run.trial) <= (1 - step / 10) * allowed) {
                return step;
            }
        }
        return 0;
    }

    private double residualAfter(double step, McpPoint at) {
        for (int j = 0; j < residual.length; j++) {
            residual[j] = run.lower[j] == run.upper[j] ? 0 : at.f[j] / run.units[j];
        }
        for (int k = 0; k < pairs.count; k++) {
            residual[pairs.column[k]] -= pairs.sign[k] * (step == 0 ? z[k] : z[k] + step * dz[k]);
        }
        return Vectors.norm(residual);
    }

    private double slack(int pair, McpPoint at) {
        return Math.max(Double.MIN_NORMAL, pairs.sign[pair] * (at.x[pairs.column[pair]] - pairs.bound[pair]));
    }
}

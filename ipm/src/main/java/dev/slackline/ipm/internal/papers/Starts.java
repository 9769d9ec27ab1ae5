package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.ipm.internal.path.StartingPoint;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Finds and repairs the starting points that the papers take for granted. */
final class Starts {
    /** The theory asks for a start beyond the solution, and one that is too large costs only a few iterations. */
    private static final double MARGIN = 4;

    // Damped Newton steps stay well inside, and so can need a hundred to centre.
    private static final int MOST_CENTRING_STEPS = 200;
    private static final double SHARE_OF_BOUNDARY = 0.9;

    /** If the residual has fallen this far with no full step, it can be removed only on the boundary. */
    private static final double NO_INTERIOR = 1e-10;

    private final HorizontalPoint at;
    private final Iterate iterate;
    private final Session session;

    public Starts(HorizontalPoint at, Session session) {
        this.at = at;
        this.session = session;
        iterate = at.iterate;
    }

    /** Sets x = rhoP e, s = rhoD e and y = 0. A 0 stands for a size estimated from the data. */
    public void uniform(double rhoP, double rhoD) {
        BoundedPath orthant = new BoundedPath(iterate, at.progress);
        double primal = rhoP;
        double dual = rhoD;
        if (rhoP == 0 || rhoD == 0) {
            new StartingPoint(iterate, at.solver).estimate(new Direction(iterate));
            primal = rhoP > 0 ? rhoP : MARGIN * Vectors.maxAbs(iterate.s);
            dual = rhoD > 0 ? rhoD : MARGIN * Vectors.maxAbs(iterate.z);
            orthant.startAtUnit(primal, 0);
            dual = rhoD > 0 ? rhoD : Math.max(dual, Vectors.maxAbs(iterate.dualResidual));
        }
        orthant.startAtUnit(primal, dual);
    }

    /** Puts each x at a distance from its first bound, but no further than halfway to a second. All s are 0. */
    public void withinBounds(double distance) {
        BoundedForm form = iterate.form;
        Arrays.fill(iterate.x, 0);
        Arrays.fill(iterate.y, 0);
        for (int k = at.n - 1; k >= 0; k--) {
            int j = iterate.pairs.column[k];
            double slack = Math.min(distance, (form.upper[j] - form.lower[j]) / 2);
            iterate.x[j] = iterate.pairs.bound[k] + iterate.pairs.sign[k] * slack;
        }
        given(new double[form.columns]);
    }

    /** Takes the iterate's x and y as they are, with the net multipliers of its bounds. */
    public void given(double[] netMultipliers) {
        Pairs layout = iterate.pairs;
        for (int k = 0; k < at.n; k++) {
            int j = layout.column[k];
            double multiplier = layout.sign[k] * netMultipliers[j];
            iterate.s[k] = layout.sign[k] * (iterate.x[j] - layout.bound[k]);
            iterate.z[k] = layout.first[j + 1] - layout.first[j] == 2 ? Math.max(0, multiplier) : multiplier;
        }
        iterate.measure();
    }

    /** Makes all products equal to the largest, by raising the smaller factor of each. */
    public void equaliseProducts() {
        double mu = Vectors.maxAbs(Vectors.of(at.n, at::product));
        for (int k = 0; k < at.n; k++) {
            iterate.s[k] = Math.max(iterate.s[k], Math.min(Math.sqrt(mu), mu / iterate.z[k]));
            iterate.z[k] = mu / iterate.s[k];
        }
        iterate.measure();
    }

    /** Takes damped Newton steps to the central point of the present mu. Returns false if there seems to be none. */
    public boolean findFeasibleCentre(BooleanSupplier centralEnough) {
        Curve newton = new Curve(at);
        double mu = at.mu();
        double left = at.isFeasible() ? 0 : 1;
        for (int k = 0; k < MOST_CENTRING_STEPS && (left == 0 || left > NO_INTERIOR); k++) {
            if ((left == 0 && centralEnough.getAsBoolean()) || !session.hasIterationsLeft()) {
                return true;
            }
            session.workers().checkStop();
            newton.aimAt(mu, 1);
            double step = Math.min(1, SHARE_OF_BOUNDARY * newton.longestStep(PairValues::isPositive, 2));
            newton.move(step);
            left *= 1 - step;
            session.countIteration();
            if (step == 0) {
                return false;
            }
        }
        return false;
    }
}

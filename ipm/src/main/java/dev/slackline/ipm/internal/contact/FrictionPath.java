package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.cone.Lorentz;
import dev.slackline.ipm.internal.method.CentralPath;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.Loops;

/**
 * The Lorentz cones and the bounds of a contact problem, for the default method.
 *
 * <p>Under Coulomb's law a step moves each lift a share of the way to the new |y_T|, as linearised. With all of the way
 * it is Newton's method, which stalls where the central path turns back; with less it drifts past such points. The lift
 * is free, so y never limits a step: where y would leave its cone or the neighbourhood of the path, the lift takes it back.
 */
final class FrictionPath implements CentralPath<ContactScaling, ContactSide> {
    private static final Tuning TUNING = new Tuning(true, 1, 0, 0, USUAL_PREDICTOR_SLACK);

    // The shares of the way to the boundary that a step goes.
    private static final double CONVEX_SHARE = 0.99;
    private static final double COULOMB_SHARE = 0.95;
    private static final double SAFE_SHARE = 0.7;

    // A lifted y keeps this share of its depth, and its product with x this share of mu.
    private static final double KEPT_DEPTH = 0.1;
    private static final double LEAST_PRODUCT = 0.2;

    // After a short step the lifts follow less of the way, and after a long one they regain a share of what is missing.
    private static final double SHORT_STEP = 0.3;
    private static final double LAGGING = 0.85;
    private static final double LEAST_FOLLOWING = 0.5;
    private static final double RECOVERY = 0.3;

    /** M is singular in any pile. This share of its diagonal is added to the Newton matrix. */
    private static final double PROXIMAL = 1e-10;

    private static final Correctors CORRECTORS = new Correctors(0.95, 0.8, 0.05, 0);

    /** The share of the way that the lifts follow. */
    private double following;

    private final ContactRows rows;
    private final ContactIterate iterate;
    private final ConeFrames frames = new ConeFrames();
    private final ScaledStep step = new ScaledStep();
    private final ContactScaling scaling;
    private final ContactSide side = new ContactSide();
    private final SetAside setAside = new SetAside();

    /** The part of f that removes the residual. */
    private double[] feasibility = {};

    private double strictReach;
    private double liftedReach;
    private double lastAim;
    private double lastStep;

    /** A direction that can be taken back. */
    private final class SetAside {
        private double[] target = {};
        private double[] w = {};
        private double[] residual = {};

        void resize() {
            target = Growth.atLeast(target, rows.size() + rows.boxes);
            w = Growth.atLeast(w, rows.size());
            residual = Growth.atLeast(residual, rows.size());
        }

        void keep() {
            System.arraycopy(step.target, 0, target, 0, step.length());
            System.arraycopy(side.w, 0, w, 0, rows.size());
            System.arraycopy(side.residual, 0, residual, 0, rows.size());
        }

        void restore() {
            System.arraycopy(target, 0, step.target, 0, step.length());
            System.arraycopy(w, 0, side.w, 0, rows.size());
            System.arraycopy(residual, 0, side.residual, 0, rows.size());
        }
    }

    FrictionPath(ContactRows rows, ContactIterate iterate) {
        this.rows = rows;
        this.iterate = iterate;
        scaling = new ContactScaling(rows);
    }

    /** Makes room for the rows. */
    void resize() {
        frames.resize(rows.cones);
        step.resize(rows.cones, 2 * rows.boxes);
        scaling.resize();
        side.resize(rows.size());
        setAside.resize();
        feasibility = Growth.atLeast(feasibility, rows.size());
    }

    /** Starts near the iterate's impulses, whose velocities are given, with products mu. */
    void startNear(double[] u, double mu) {
        step.resize(rows.cones, iterate.bounds);
        iterate.centre(u, mu);
        lastStep = 1;
        following = 1;
    }

    @Override
    public Tuning tuning() {
        return TUNING;
    }

    @Override
    public Correctors correctors() {
        return CORRECTORS;
    }

    @Override
    public ContactScaling scaling() {
        for (int cone = 0; cone < rows.cones; cone++) {
            frames.scale(cone, iterate.x, iterate.y, step.lambda);
            scaleCone(cone);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            scaling.setBox(row, iterate.scale[row], iterate.scale[row] > 0 ? PROXIMAL : 1);
            feasibility[row] = -iterate.residual[row];
        }
        for (int bound = 0; bound < iterate.bounds; bound++) {
            int i = rows.firstBox() + bound;
            step.lambda[i] = Math.sqrt(iterate.x[i] * iterate.y[i]);
            scaling.shifts[iterate.boundRows[bound]] += iterate.y[i] / iterate.x[i];
        }
        return scaling;
    }

    @Override
    public boolean regulariseMore(double excess) {
        return false;
    }

    @Override
    public ContactSide aimAt(double mu) {
        step.clear();
        return aim(mu, 0);
    }

    /** After a short predictor the second-order term of a full one would mislead. */
    @Override
    public ContactSide correct(double mu) {
        return aim(mu, isLifted() ? Math.min(1, strictReach) : 1);
    }

    @Override
    public ContactSide aimAtCentre(double mu, StepLengths present) {
        setAside.keep();
        step.aimAtCentre(lastAim, Math.min(1, 1.5 * present.shorter() + 0.1));
        return rightHandSide();
    }

    @Override
    public void undoCentring() {
        setAside.restore();
        complete();
    }

    /**
     * The error of the solve goes into complementarity along stiff axes, and into feasibility along soft ones, which is
     * where it is smaller in each case.
     */
    @Override
    public void complete() {
        for (int at = 0; at < rows.firstBox(); at += 3) {
            double[] omega = frames.eigenvalues;
            ConeFrames.fromAxes(
                    omega[at] * side.w[at],
                    omega[at + 1] * side.w[at + 1],
                    omega[at + 2] * side.w[at + 2],
                    step.dx,
                    at);
            ConeFrames.fromAxes(
                    error(at, omega[at]), error(at + 1, omega[at + 1]), error(at + 2, omega[at + 2]), step.dy, at);
        }
        for (int bound = 0; bound < iterate.bounds; bound++) {
            int i = rows.firstBox() + bound;
            int row = iterate.boundRows[bound];
            step.dx[i] = signedScale(bound) * side.w[row];
            step.dy[i] = error(row, signedScale(bound));
        }
        for (int i = 0; i < step.length(); i++) {
            step.dy[i] = step.target[i] - step.dx[i] - step.dy[i];
        }
        liftedReach = Math.min(step.reachInCones(step.dx), step.reachInBounds());
        strictReach = Math.min(liftedReach, step.reachInCones(step.dy));
    }

    /** The predictor is rated by both sides. */
    @Override
    public void reach(double share, StepLengths steps) {
        double reach = share * (isLifted() && share < 1 ? liftedReach : strictReach);
        steps.set(reach, reach);
    }

    @Override
    public double gapAfter(double primalStep, double dualStep) {
        return step.gapAfter(primalStep, dualStep);
    }

    @Override
    public boolean hasFiniteDirection() {
        return Double.isFinite(gapAfter(1, 1) + Loops.FASTEST.maxAbs(side.w, 0, rows.size()));
    }

    @Override
    public void chooseSteps(StepLengths steps) {
        reach(isLifted() ? COULOMB_SHARE : CONVEX_SHARE, steps);
    }

    @Override
    public void chooseSafeSteps(StepLengths steps) {
        reach(SAFE_SHARE, steps);
    }

    @Override
    public void move(StepLengths steps) {
        lastStep = steps.primal();
        double mu = iterate.mu() + lastStep * (lastAim - iterate.mu());
        for (int cone = 0; cone < rows.cones; cone++) {
            frames.addUnscaled(cone, lastStep, step.dx, true, iterate.x);
            Lorentz.deepen(iterate.x, 3 * cone, 3, 0);
            if (rows.coulomb) {
                moveLifted(cone, mu);
            } else {
                frames.addUnscaled(cone, lastStep, step.dy, false, iterate.y);
                Lorentz.deepen(iterate.y, 3 * cone, 3, 0);
            }
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            iterate.point[row] += lastStep * iterate.scale[row] * side.w[row];
        }
        for (int i = rows.firstBox(); i < step.length(); i++) {
            iterate.x[i] *= 1 + lastStep * step.dx[i] / step.lambda[i];
            iterate.y[i] *= 1 + lastStep * step.dy[i] / step.lambda[i];
        }
        following = lastStep < SHORT_STEP
                ? Math.max(LEAST_FOLLOWING, LAGGING * following)
                : following + RECOVERY * (1 - following);
        iterate.measure();
    }

    private boolean isLifted() {
        return !rows.isConvex();
    }

    /** R = E Q and L = Q'(I + e t') E, where e is the normal and t the derivative of the lift. */
    private void scaleCone(int cone) {
        int at = 3 * cone;
        double normal = ConeFrames.ROOT_OF_HALF * iterate.scale[at];
        double cos = iterate.scale[at + 1] * frames.cos[cone];
        double sin = iterate.scale[at + 1] * frames.sin[cone];
        double half = ConeFrames.ROOT_OF_HALF;
        scaling.setAxis(cone, 0, normal, half * cos, half * sin, shift(at));
        scaling.setAxis(cone, 1, normal, -half * cos, -half * sin, shift(at + 1));
        scaling.setAxis(cone, 2, 0, -sin, cos, shift(at + 2));
        for (int axis = 0; axis < 3; axis++) {
            feasibility[at + axis] = -frames.coordinate(cone, axis, iterate.residual);
        }
        if (rows.coulomb) {
            double slip = Lorentz.radius(iterate.y, at, 3);
            double first = slip > 0 ? following * iterate.y[at + 1] / slip : 0;
            double second = slip > 0 ? following * iterate.y[at + 2] / slip : 0;
            double rise = following * (slip - iterate.lift[cone])
                    + first * iterate.residual[at + 1]
                    + second * iterate.residual[at + 2];
            for (int axis = 0; axis < 2; axis++) {
                scaling.tiltRow(
                        cone, axis, half * iterate.scale[at + 1] * first, half * iterate.scale[at + 1] * second);
                feasibility[at + axis] -= half * rise;
            }
        }
    }

    private double shift(int row) {
        return frames.eigenvalues[row] * frames.eigenvalues[row] + PROXIMAL;
    }

    private ContactSide aim(double mu, double secondOrder) {
        lastAim = mu;
        step.aimAt(mu, secondOrder);
        return rightHandSide();
    }

    private ContactSide rightHandSide() {
        System.arraycopy(feasibility, 0, side.f, 0, rows.size());
        for (int at = 0; at < rows.firstBox(); at += 3) {
            for (int axis = 0; axis < 3; axis++) {
                side.f[at + axis] += frames.eigenvalues[at + axis] * ConeFrames.scaledCoordinate(axis, step.target, at);
            }
        }
        for (int bound = 0; bound < iterate.bounds; bound++) {
            side.f[iterate.boundRows[bound]] += signedScale(bound) * step.target[rows.firstBox() + bound];
        }
        return side;
    }

    private double signedScale(int bound) {
        int i = rows.firstBox() + bound;
        return iterate.boundSigns[bound] * step.lambda[i] / iterate.x[i];
    }

    private double error(int row, double eigenvalue) {
        return eigenvalue * side.residual[row] / (1 + scaling.shifts[row]);
    }

    private void moveLifted(int cone, double mu) {
        int at = 3 * cone;
        double[] y = iterate.y;
        double first = y[at + 1];
        double second = y[at + 2];
        double slip = Lorentz.radius(y, at, 3);
        double depth = y[at] - slip;
        frames.addUnscaled(cone, lastStep, step.dy, false, y);
        double slipChange = slip > 0 ? (first * (y[at + 1] - first) + second * (y[at + 2] - second)) / slip : 0;
        iterate.lift[cone] += following * (lastStep * (slip - iterate.lift[cone]) + slipChange);
        double leastDeterminant = Math.pow(LEAST_PRODUCT * mu, 2) / Lorentz.determinant(iterate.x, at, 3);
        double radius = Lorentz.radius(y, at, 3);
        double centredDepth = leastDeterminant / (Math.sqrt(radius * radius + leastDeterminant) + radius);
        iterate.lift[cone] += Lorentz.deepen(y, at, 3, Math.max(KEPT_DEPTH * depth, centredDepth));
    }
}

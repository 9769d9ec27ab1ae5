package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.cone.Axes;
import dev.slackline.ipm.internal.cone.Cones;
import dev.slackline.ipm.internal.cone.Lorentz;
import dev.slackline.ipm.internal.cone.Orthant;
import dev.slackline.ipm.internal.cone.ProductCone;
import dev.slackline.ipm.internal.cone.SecondOrderCones;
import dev.slackline.ipm.internal.method.CentralPath;
import dev.slackline.ipm.internal.method.ProximalLevel;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;

/**
 * The Lorentz cones and the bounds of a contact problem, for the default method.
 *
 * <p>Under Coulomb's law a step moves each lift a share of the way to the new |y_T|, as linearised. With all of the way
 * it is Newton's method, which stalls where the central path turns back; with less it drifts past such points. The lift
 * is free, so y never limits a step: where y would leave its cone or the neighbourhood of the path, the lift takes it back.
 */
final class FrictionPath implements CentralPath<ContactScaling, ContactSide> {
    private static final Tuning TUNING =
            new Tuning(true, 1, 0, 0, USUAL_PREDICTOR_SLACK, new Correctors(0.95, 0.8, 0.05, 0));

    // The shares of the way to the boundary that a step goes.
    private static final double CONVEX_SHARE = 0.99;
    private static final double COULOMB_SHARE = 0.95;

    // A lifted y keeps this share of its depth, and its product with x this share of mu.
    private static final double KEPT_DEPTH = 0.1;
    private static final double LEAST_PRODUCT = 0.2;

    // After a short step the lifts follow less of the way, and after a long one they regain a share of what is missing.
    private static final double SHORT_STEP = 0.3;
    private static final double LAGGING = 0.85;
    private static final double LEAST_FOLLOWING = 0.5;
    private static final double RECOVERY = 0.3;

    /** What each Newton matrix is charged to the budget, with its solves. */
    double stepWork;

    private final ContactRun run;
    private final ContactRows rows;
    private final ContactIterate iterate;
    private final Orthant bounds = new Orthant();
    private SecondOrderCones lorentz = SecondOrderCones.ofTriples(0);
    private Cones cones = bounds;

    /** M is singular in any pile, so this share of its diagonal is added to the Newton matrix. */
    private final ProximalLevel proximal = new ProximalLevel();

    private final ContactScaling scaling;
    private ContactSide side = new ContactSide();
    private ContactSide spareSide = new ContactSide();

    /** The share of the way that the lifts follow. */
    private double following;

    /** By row, the change of y that removes the residual. */
    private double[] feasibility = {};

    // Laid out as x and y are.
    private double[] target = {};
    private double[] spareTarget = {};
    private double[] dx = {};
    private double[] dy = {};
    private double[] work = {};

    private double strictReach;
    private double liftedReach;
    private double lastAim;

    FrictionPath(ContactRun run, ContactIterate iterate) {
        this.run = run;
        this.iterate = iterate;
        rows = run.rows;
        scaling = new ContactScaling(rows);
    }

    /** Makes room for the rows. */
    void resize() {
        if (lorentz.axes.cones() < rows.cones) {
            lorentz = SecondOrderCones.ofTriples(IntList.grown(rows.cones));
            cones = new ProductCone(lorentz, bounds);
        }
        scaling.resize();
        side.resize(rows.size());
        spareSide.resize(rows.size());
        feasibility = Growth.atLeast(feasibility, rows.size());
        int most = rows.size() + rows.boxes;
        target = Growth.atLeast(target, most);
        dx = Growth.atLeast(dx, most);
        dy = Growth.atLeast(dy, most);
        work = Growth.atLeast(work, most);
        spareTarget = Growth.atLeast(spareTarget, most);
    }

    /** Starts near the iterate's impulses, whose velocities are given, with products mu. */
    void startNear(double[] u, double mu) {
        lorentz.useFirst(rows.cones);
        bounds.place(rows.firstBox(), length());
        proximal.reset(true);
        iterate.centre(u, mu);
        following = 1;
    }

    @Override
    public Tuning tuning() {
        return TUNING;
    }

    @Override
    public void beginIteration(boolean direct) {
        proximal.relax();
    }

    @Override
    public ContactScaling scaling() {
        run.spent += stepWork;
        cones.scale(iterate.x, iterate.y);
        for (int row = 0; row < rows.size(); row++) {
            feasibility[row] = -iterate.residual[row];
        }
        for (int cone = 0; cone < rows.cones; cone++) {
            scaleCone(cone);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            scaling.setBox(row, iterate.scale[row], iterate.scale[row] > 0 ? proximal.value() : 1);
        }
        for (int bound = 0; bound < iterate.bounds; bound++) {
            scaling.shifts[iterate.boundRows[bound]] += bounds.stiffness(rows.firstBox() + bound);
        }
        return scaling;
    }

    @Override
    public boolean regulariseMore(double excess) {
        return run.affords(stepWork) && proximal.raiseAfter(excess);
    }

    @Override
    public ContactSide aimAt(double mu) {
        lastAim = mu;
        cones.aim(mu, target);
        return rightHandSide();
    }

    /** After a short predictor the second-order term of a full one would mislead. */
    @Override
    public ContactSide correct(double mu) {
        lastAim = mu;
        cones.aim(mu, target);
        cones.correct(isLifted() ? Math.min(1, strictReach) : 1, dx, dy, target);
        return rightHandSide();
    }

    @Override
    public ContactSide aimAtCentre(double mu, StepLengths present) {
        System.arraycopy(target, 0, spareTarget, 0, length());
        swapSides();
        double step = Math.min(1, 1.5 * present.shorter() + 0.1);
        cones.centre(1 / step, lastAim, step, dx, dy, target);
        return rightHandSide();
    }

    @Override
    public void undoCentring() {
        System.arraycopy(spareTarget, 0, target, 0, length());
        swapSides();
        complete();
    }

    @Override
    public void complete() {
        Axes axes = lorentz.axes;
        for (int row = 0; row < rows.firstBox(); row++) {
            work[row] = axes.stiffness[row] * refined(row);
        }
        for (int cone = 0; cone < rows.cones; cone++) {
            axes.fromAxes(cone, side.w, 0, dx);
            axes.fromAxes(cone, work, 0, dy);
        }
        for (int bound = 0; bound < iterate.bounds; bound++) {
            int i = rows.firstBox() + bound;
            int row = iterate.boundRows[bound];
            dx[i] = iterate.boundSigns[bound] * side.w[row];
            dy[i] = iterate.boundSigns[bound] * bounds.stiffness(i) * refined(row);
        }
        Loops.FASTEST.combine(1, target, -1, dy, 0, length());
        liftedReach = bounds.dualReach(dy, cones.primalReach(dx, Double.POSITIVE_INFINITY));
        strictReach = lorentz.dualReach(dy, liftedReach);
    }

    /** The predictor is rated by both sides. */
    @Override
    public void reach(double share, StepLengths steps) {
        double reach = share * (isLifted() && share < 1 ? liftedReach : strictReach);
        steps.set(reach, reach);
    }

    @Override
    public double gapAfter(double primalStep, double dualStep) {
        double gap = 0;
        for (int i = 0, end = length(); i < end; i++) {
            gap += (iterate.x[i] + primalStep * dx[i]) * (iterate.y[i] + dualStep * dy[i]);
        }
        return gap;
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
    public void move(StepLengths steps) {
        double step = steps.primal();
        double mu = iterate.mu() + step * (lastAim - iterate.mu());
        Loops.FASTEST.addScaled(step, dx, 0, iterate.x, 0, length());
        cones.admitPrimal(iterate.x);
        int lifted = isLifted() ? rows.firstBox() : 0;
        for (int at = 0; at < lifted; at += 3) {
            moveLifted(at, step, mu);
        }
        Loops.FASTEST.addScaled(step, dy, lifted, iterate.y, lifted, length() - lifted);
        cones.admitDual(iterate.y);
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            iterate.point[row] += step * iterate.scale[row] * side.w[row];
        }
        following = step < SHORT_STEP
                ? Math.max(LEAST_FOLLOWING, LAGGING * following)
                : following + RECOVERY * (1 - following);
        iterate.measure();
    }

    private void swapSides() {
        ContactSide present = side;
        side = spareSide;
        spareSide = present;
    }

    private int length() {
        return rows.firstBox() + iterate.bounds;
    }

    private boolean isLifted() {
        return !rows.isConvex();
    }

    /** R = E Q and L = Q'(I + e t') E, where Q has the cone's axes, e is the normal and t the derivative of the lift. */
    private void scaleCone(int cone) {
        int at = 3 * cone;
        double slip = Lorentz.radius(iterate.y, at, 3);
        double first = rows.coulomb && slip > 0 ? following * iterate.y[at + 1] / slip : 0;
        double second = rows.coulomb && slip > 0 ? following * iterate.y[at + 2] / slip : 0;
        double tangential = iterate.scale[at + 1];
        double[] q = lorentz.axes.vectors;
        for (int axis = 0, k = lorentz.axes.rowStart(cone, at); axis < 3; axis++, k++) {
            double shift = lorentz.axes.stiffness[at + axis] + proximal.value();
            scaling.setAxis(cone, axis, iterate.scale[at] * q[k], tangential * q[k + 3], tangential * q[k + 6], shift);
            scaling.tiltRow(cone, axis, q[k] * tangential * first, q[k] * tangential * second);
        }
        if (rows.coulomb) {
            feasibility[at] -= following * (slip - iterate.lift[cone])
                    + first * iterate.residual[at + 1]
                    + second * iterate.residual[at + 2];
        }
    }

    private ContactSide rightHandSide() {
        for (int row = 0; row < rows.firstBox(); row++) {
            work[row] = feasibility[row] + target[row];
        }
        for (int cone = 0; cone < rows.cones; cone++) {
            lorentz.axes.toAxes(cone, work, side.f, 0);
        }
        System.arraycopy(feasibility, rows.firstBox(), side.f, rows.firstBox(), rows.boxes);
        for (int bound = 0; bound < iterate.bounds; bound++) {
            side.f[iterate.boundRows[bound]] += iterate.boundSigns[bound] * target[rows.firstBox() + bound];
        }
        return side;
    }

    /**
     * Returns the w from which dy is found. The error of the solve thus goes into complementarity along stiff axes, and into
     * feasibility along soft ones, which is where it is smaller in each case.
     */
    private double refined(int row) {
        return side.w[row] + side.residual[row] / (1 + scaling.shifts[row]);
    }

    private void moveLifted(int at, double step, double mu) {
        int cone = at / 3;
        double[] y = iterate.y;
        double slip = Lorentz.radius(y, at, 3);
        double depth = y[at] - slip;
        double slipChange = slip > 0 ? (y[at + 1] * dy[at + 1] + y[at + 2] * dy[at + 2]) / slip : 0;
        for (int i = at; i < at + 3; i++) {
            y[i] += step * dy[i];
        }
        iterate.lift[cone] += following * step * (slip - iterate.lift[cone] + slipChange);
        double leastDeterminant = Math.pow(LEAST_PRODUCT * mu, 2) / Lorentz.determinant(iterate.x, at, 3);
        double radius = Lorentz.radius(y, at, 3);
        double centredDepth = leastDeterminant / (Math.sqrt(radius * radius + leastDeterminant) + radius);
        iterate.lift[cone] += Lorentz.deepen(y, at, 3, Math.max(KEPT_DEPTH * depth, centredDepth));
    }
}

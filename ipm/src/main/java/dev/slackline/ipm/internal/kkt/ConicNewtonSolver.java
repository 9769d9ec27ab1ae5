package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.cone.Axes;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.Arrays;

/**
 * The Newton solver of a bounded form with cones. In the cones' axes the scaling is diagonal, so a {@link SparseNewtonSolver}
 * does the work there, with all its formulations and preconditioners. The diagonal of each of them is then a block diagonal here.
 *
 * <p>For the columns in cones, the scaling that it is given holds only the proximal terms. A solve leaves D dx in the
 * direction's conic dz.
 */
public final class ConicNewtonSolver implements TransformedSteps<DiagonalScaling, RightHandSide> {
    private final Axes axes;
    private final int slackRows;
    private final int n;
    private final int m;
    private final TurnedMatrix matrix;
    private final SparseNewtonSolver solver;
    private final DiagonalScaling scaling;
    private final RightHandSide side;
    private final double[] forces;

    /** Takes the number of first rows that have the slacks of cones; see {@link TurnedMatrix}. */
    public ConicNewtonSolver(BoundedForm form, Axes axes, int slackRows, Session session) {
        this.axes = axes;
        this.slackRows = slackRows;
        n = form.columns;
        m = form.rows;
        matrix = new TurnedMatrix((CsrMatrix) form.a(), axes, slackRows);
        CsrMatrix h = Blocks.padded((CsrMatrix) form.h(), n + axes.longCones());
        BoundedForm turned = new BoundedForm(h, matrix.pattern(), form.workers);
        solver = SparseNewtonSolver.of(turned, SystemKind.CONES, session);
        scaling = new DiagonalScaling(new double[turned.columns], 0);
        side = new RightHandSide(turned);
        forces = new double[turned.columns];
    }

    /** Where rounding has left a cone without axes, the last matrix stays, and the directions are not finite. */
    @Override
    public void prepare(DiagonalScaling given) {
        if (!axes.areFinite()) {
            return;
        }
        System.arraycopy(given.diagonal, 0, scaling.diagonal, 0, n);
        for (int cone = 0; cone < axes.cones(); cone++) {
            if (axes.isLong(cone)) {
                scaling.diagonal[n + axes.extra(cone)] =
                        given.diagonal[axes.first(cone)] + axes.stiffness[axes.length() + axes.extra(cone)];
            }
        }
        Loops.FASTEST.addScaled(1, axes.stiffness, 0, scaling.diagonal, 0, axes.length());
        scaling.delta = given.delta;
        scaling.matrix = scaling.diagonal.length > 0 && side.g.length > 0 ? matrix.atPresentAxes() : null;
        solver.prepare(scaling);
    }

    @Override
    public NewtonOutcome solve(RightHandSide given, Accuracy wanted) {
        Direction direction = given.direction();
        Direction turned = side.direction();
        turnColumns(given.f, side.f);
        turnColumns(direction.dx, turned.dx);
        turnRows(given.g, side.g);
        // The multipliers of the extra rows stay, as the guess that goes with the last dy.
        turnRows(direction.dy, turned.dy);
        if (Vectors.maxAbs(direction.dy) == 0) {
            Arrays.fill(turned.dy, 0);
        }
        NewtonOutcome outcome = solver.solve(side, wanted);
        restoreColumns(turned.dx, direction.dx);
        System.arraycopy(turned.dy, 0, direction.dy, 0, m);
        for (int cone = 0; cone < axes.cones() && axes.first(cone) < slackRows; cone++) {
            axes.fromAxes(cone, turned.dy, m, direction.dy);
        }
        findForces(turned.dx, direction.conicDz);
        double[] shift = side.shift();
        double[] restoredShift = given.beginShift(shift != null);
        if (shift != null) {
            restoreColumns(shift, restoredShift);
        }
        return outcome;
    }

    @Override
    public SparseNewtonSolver solver() {
        return solver;
    }

    /** D dx is formed in the axes, where the rounding of a long soft move is not multiplied by a great stiffness. */
    private void findForces(double[] turnedDx, double[] result) {
        for (int place = 0; place < axes.stiffness.length; place++) {
            int j = place < axes.length() ? place : n + place - axes.length();
            forces[j] = axes.stiffness[place] * turnedDx[j];
        }
        for (int cone = 0; cone < axes.cones(); cone++) {
            axes.fromAxes(cone, forces, n, result);
        }
    }

    private void turnColumns(double[] v, double[] turned) {
        System.arraycopy(v, axes.length(), turned, axes.length(), n - axes.length());
        for (int cone = 0; cone < axes.cones(); cone++) {
            axes.toAxes(cone, v, turned, n);
        }
    }

    private void restoreColumns(double[] turned, double[] v) {
        System.arraycopy(turned, axes.length(), v, axes.length(), n - axes.length());
        for (int cone = 0; cone < axes.cones(); cone++) {
            axes.fromAxes(cone, turned, n, v);
        }
    }

    private void turnRows(double[] v, double[] turned) {
        System.arraycopy(v, slackRows, turned, slackRows, m - slackRows);
        for (int cone = 0; cone < axes.cones() && axes.first(cone) < slackRows; cone++) {
            axes.toAxes(cone, v, turned, m);
        }
    }
}

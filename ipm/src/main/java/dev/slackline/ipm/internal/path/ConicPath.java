package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.cone.Axes;
import dev.slackline.ipm.internal.cone.Cones;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.method.Embedding;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** The central path of a bounded form whose first columns lie in a product of cones. It is followed in an {@link Embedding}. */
public final class ConicPath extends BoundedPath {
    /** Steps are at most 1, and go nearly all the way to the boundary, so no boundary beyond this matters. */
    private static final double FAR = 1.1;

    private final Cones cones;
    private final Axes axes;
    private final double[] targets;

    public ConicPath(Iterate iterate, Cones cones, Axes axes, Progress progress) {
        super(iterate, progress);
        this.cones = cones;
        this.axes = axes;
        targets = new double[iterate.conicZ.length];
    }

    /** Starts on the central path, with the variables outside cones as near to 0 as their bounds allow. */
    @Override
    public void startAtUnit(double slack, double multiplier) {
        BoundedForm form = iterate.form;
        Pairs pairs = iterate.pairs;
        Arrays.setAll(iterate.x, j -> startOf(form.lower[j], form.upper[j], slack));
        Arrays.fill(iterate.y, 0);
        for (int k = 0; k < pairs.count; k++) {
            iterate.s[k] = Math.max(slack, pairs.sign[k] * (iterate.x[pairs.column[k]] - pairs.bound[k]));
            iterate.z[k] = slack * multiplier / iterate.s[k];
        }
        cones.setToUnit(slack, iterate.x);
        cones.setToUnit(multiplier, iterate.conicZ);
        admitIterate();
    }

    /** The solver adds the cones' own blocks, from their axes. */
    @Override
    public DiagonalScaling scaling() {
        DiagonalScaling scaling = super.scaling();
        cones.scale(iterate.x, iterate.conicZ);

        for (int cone = 0; cone < axes.cones(); cone++) {
            int first = axes.first(cone);
            Arrays.fill(scaling.diagonal, first, axes.first(cone + 1), regularisation.primal(iterate.x[first]));
        }
        return scaling;
    }

    @Override
    void writeTarget(double mu, boolean secondOrder) {
        super.writeTarget(mu, secondOrder);
        cones.aim(mu, targets);
        if (secondOrder) {
            cones.correct(1, direction.dx, direction.conicDz, targets);
        }
        Loops.FASTEST.addScaled(1, targets, 0, side.f, 0, targets.length);
    }

    @Override
    void writeCentringTarget(double mu, StepLengths present) {
        super.writeCentringTarget(mu, present);
        cones.centre(1, mu, Math.min(1, present.shorter() + STEP_AMBITION), direction.dx, direction.conicDz, targets);
        Loops.FASTEST.addScaled(1, targets, 0, side.f, 0, targets.length);
    }

    @Override
    public void complete() {
        recover();
        measure();
    }

    @Override
    void recover() {
        super.complete();
        kernels.combine(1, targets, -1, direction.conicDz);
    }

    @Override
    void measure() {
        super.measure();
        int length = targets.length;
        direction.primalSlope += Loops.FASTEST.dot(direction.dx, iterate.conicZ, 0, length);
        direction.dualSlope += Loops.FASTEST.dot(iterate.x, direction.conicDz, 0, length);
        direction.curvature += Loops.FASTEST.dot(direction.dx, direction.conicDz, 0, length);
        double ofBounds = Math.min(FAR, Math.min(direction.primalLimit, direction.dualLimit));
        direction.primalLimit = hasFiniteDirection()
                ? cones.dualReach(direction.conicDz, cones.primalReach(direction.dx, ofBounds))
                : 0;
        direction.dualLimit = direction.primalLimit;
    }

    @Override
    public boolean isCentralAfter(double step) {
        return cones.isCentralAfter(step, direction.dx, direction.conicDz, gapAfter(step, step) / iterate.order());
    }

    @Override
    void moveIterate(StepLengths steps) {
        iterate.moveUnmeasured(direction, steps.primal(), steps.dual());
        admitIterate();
    }

    /** Every step has been tried by {@link #isCentralAfter}. */
    private void admitIterate() {
        cones.admitPrimal(iterate.x);
        cones.admitDual(iterate.conicZ);
        iterate.measure();
    }

    private static double startOf(double lower, double upper, double slack) {
        double margin = Math.min(slack, (upper - lower) / 2);
        return Vectors.clamp(0, lower + margin, upper - margin);
    }
}

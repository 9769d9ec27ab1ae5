package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.newton.RelativeChanges;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side of these equations, and the direction that takes their solution. The caller owns both.
 *
 * <pre>
 *   H dx + D (dx - h) - A' dy = f
 *   A dx + delta dy           = g
 * </pre>
 *
 * D comes from the cone's scaling. Where that is diagonal, D h is part of f, and h is empty.
 */
public final class RightHandSide {
    public final double[] f;
    public final double[] g;
    public final double[] h;
    private final BoundedForm form;
    private Direction direction;
    private double[] shift = {};
    private boolean shifted;
    private Probe probe = (change, changes) -> {};

    /** A cone's measure of the direction whose dx is the present one plus a change. */
    @FunctionalInterface
    public interface Probe {
        void measure(double[] change, RelativeChanges changes);
    }

    public RightHandSide(BoundedForm form, Direction direction) {
        this.form = form;
        f = new double[form.columns];
        g = new double[form.rows];
        h = new double[form.hasBounds() ? 0 : form.columns];
        this.direction = direction;
    }

    /** Makes one for a caller that has no slacks, and so needs only dx and dy. */
    public RightHandSide(BoundedForm form) {
        this(form, new Direction(form, 0));
    }

    public Direction direction() {
        return direction;
    }

    public void probeWith(Probe ofCone) {
        probe = ofCone;
    }

    void preview(double[] change, RelativeChanges changes) {
        probe.measure(change, changes);
    }

    /** Returns a source of copies of the present f, g and h, each with unknowns of its own at 0. */
    Supplier<RightHandSide> copier() {
        double[] keptF = f.clone();
        double[] keptG = g.clone();
        double[] keptH = h.clone();
        return () -> {
            RightHandSide copy = new RightHandSide(form, new Direction(form, keptH.length));
            Vectors.copy(keptF, copy.f);
            Vectors.copy(keptG, copy.g);
            Vectors.copy(keptH, copy.h);
            return copy;
        };
    }

    /** Makes the next solve start from the dx and dy of a direction, and leave its solution there. */
    public RightHandSide from(Direction guess) {
        direction = guess;
        return this;
    }

    /** Does the same from a guess of 0. */
    public RightHandSide fromZero(Direction result) {
        Arrays.fill(result.dx, 0);
        Arrays.fill(result.dy, 0);
        return from(result);
    }

    /** Returns the change of dx that removes the last solve's primal error, or nothing if that is to stay. */
    public double @Nullable [] shift() {
        return shifted ? shift : null;
    }

    /** Makes room for such a change and returns it, or says that there is none. */
    double[] beginShift(boolean exists) {
        shifted = exists;
        shift = exists && shift.length == 0 ? new double[f.length] : shift;
        return shift;
    }

    /** Finds that change, if there is a basis for it and the error that it leaves in the products is allowed. */
    void findShift(@Nullable BasisPreconditioner basis, double[] residual, double allowed) {
        boolean exists = basis != null && allowed > 0 && basis.scaledResidual(residual) <= allowed;
        double[] change = beginShift(exists);
        if (basis != null && exists) {
            basis.shiftFor(residual, change);
        }
    }
}

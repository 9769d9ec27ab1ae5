package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;

/**
 * The figures by which a step shows a ray. One with a slope near the tolerance lets a point pass as optimal, and shows
 * as a long step that nothing blocks. Parts can be merged.
 *
 * @param approach the most by which it nears a bound
 * @param size the largest magnitude in x
 */
public record LastStep(double length, double approach, double size, double slope) implements Serializable {
    /** A step of this share of x is long, and one that nears no bound by this share of itself is unblocked. */
    private static final double RAY_SHARE = 1e-3;

    public static LastStep of(Iterate iterate, Direction last) {
        double approach = 0;
        for (double change : last.ds) {
            approach = Math.max(approach, -change);
        }
        return new LastStep(
                Vectors.maxAbs(last.dx), approach, Vectors.maxAbs(iterate.x), Vectors.dot(iterate.form.cost, last.dx));
    }

    public LastStep merge(LastStep other) {
        return new LastStep(
                Math.max(length, other.length),
                Math.max(approach, other.approach),
                Math.max(size, other.size),
                slope + other.slope);
    }

    public boolean runsOff() {
        return length > RAY_SHARE * size && approach < RAY_SHARE * length && slope < 0;
    }
}

package dev.slackline.spark.internal.shard;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.path.RatioTest;
import java.io.Serializable;

/** How far a direction can be followed, and what it does to the gap: ds'z, s'dz and ds'dz. */
public record StepFigures(Blocker primal, Blocker dual, double primalSlope, double dualSlope, double curvature)
        implements Serializable {
    /**
     * The element that reaches the boundary first, and its partner in the pair.
     *
     * @param value NaN if nothing blocks
     */
    public record Blocker(double limit, double value, double partner, double partnerChange) implements Serializable {
        static Blocker of(double limit, int pair, double[] values, double[] partners, double[] partnerChanges) {
            return pair < 0
                    ? new Blocker(limit, Double.NaN, 0, 0)
                    : new Blocker(limit, values[pair], partners[pair], partnerChanges[pair]);
        }

        /** Returns the step that leaves this pair with about the wanted product, given its partner's step. */
        public double step(double wantedProduct, double partnerStep) {
            return Double.isNaN(value)
                    ? limit
                    : limit * RatioTest.share(wantedProduct, value, partner + partnerStep * partnerChange);
        }

        Blocker nearer(Blocker other) {
            return other.limit < limit ? other : this;
        }
    }

    public static StepFigures of(Slice slice) {
        Iterate iterate = slice.iterate;
        Direction d = slice.direction();
        return new StepFigures(
                Blocker.of(d.primalLimit, d.primalBlocker, iterate.s, iterate.z, d.dz),
                Blocker.of(d.dualLimit, d.dualBlocker, iterate.z, iterate.s, d.ds),
                d.primalSlope,
                d.dualSlope,
                d.curvature);
    }

    public StepFigures merge(StepFigures other) {
        return new StepFigures(
                primal.nearer(other.primal),
                dual.nearer(other.dual),
                primalSlope + other.primalSlope,
                dualSlope + other.dualSlope,
                curvature + other.curvature);
    }

    public double gapAfter(double gap, double primalStep, double dualStep) {
        return gap + primalStep * primalSlope + dualStep * dualSlope + primalStep * dualStep * curvature;
    }
}

package dev.slackline.ipm.internal.path;

import static dev.slackline.ipm.internal.method.ProximalLevel.LEAST;
import static dev.slackline.ipm.internal.method.ProximalLevel.RAISE;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.InteriorPoint;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.ProximalLevel;
import java.io.Serializable;

/**
 * The proximal terms on dx and dy. They change the direction but not the solution, since they are centred on the current
 * iterate, and they keep the Newton matrix regular despite free variables and dependent rows.
 *
 * <p>The terms have the units of z/s and of s/z, so they are set relative to the sizes at the starting point. They
 * follow the {@link ProximalLevel}, and fall further when they are what holds a residual up.
 */
public final class Regularisation implements Serializable {
    private static final long serialVersionUID = 1;

    /** The sizes follow the iterate down once it is this many times smaller, as it is after a start that a big M has set. */
    private static final double SIZE_LEAD = 1e2;

    /** Each term, times its squared size, stays within this factor of mu. A stronger one would outweigh the barrier. */
    private static final double MU_LEAD = 1e3;

    // The term on dy leaves a primal error, which the next steps remove only slowly, so it is the weaker.
    private static final double DUAL_SHARE = 0.1;
    private static final double LEAST_SHARE = 1e-20;

    // That error is to blame once it is this share of the infeasibility, unless it is this far below the floor.
    private static final double DOMINANT = 0.3;
    private static final double NEGLIGIBLE = 0.01;

    /**
     * In the last iterations of a Krylov method the term on dx is this strong. It caps the weights of the normal equations, whose
     * spread would otherwise drown the last solves in the preconditioner's rounding.
     */
    private static final double INEXACT_LEVEL = 1e-6;

    /** The last iterations are those with a mu within this factor of the one that suffices. */
    private static final double ENDGAME = 1e4;

    /** A free variable is treated like one whose bound is this many times its own size away. */
    private static final double FREE_DISTANCE = 10;

    // In an embedding the terms start weaker, since their errors keep a residual from falling with the gap.
    // Only that of a free variable is stronger: with no floor, the weights of many would ruin the factor.
    private static final double EMBEDDED_SHARE = 1e-3;
    private static final double EMBEDDED_FREE_DISTANCE = 1e3;
    private static final double EMBEDDED_FREE_FACTOR = 1e5;

    private double freeDistance = FREE_DISTANCE;
    private double freeFactor = 1;
    private double primalSize = 1;
    private double dualSize = 1;
    private final ProximalLevel level = new ProximalLevel();
    private double inexactLevel;
    private boolean inexactEndgame;
    private double dualShare;
    private boolean dualTermHasHindered;
    private double primalShare = 1;

    /** The harmonic means of the slacks and of the multipliers, which a few huge values do not sway, without far bounds. */
    public record Sizes(double slackReciprocals, double multiplierReciprocals, long count) implements Serializable {
        public static Sizes of(Iterate iterate) {
            double slacks = 0;
            double multipliers = 0;
            long count = 0;
            for (int k = 0; k < iterate.s.length; k++) {
                if (!iterate.pairs.isFar(k)) {
                    slacks += iterate.s[k] > 0 ? 1 / iterate.s[k] : 1;
                    multipliers += iterate.z[k] > 0 ? 1 / iterate.z[k] : 1;
                    count++;
                }
            }
            return new Sizes(slacks, multipliers, count);
        }

        public Sizes merge(Sizes other) {
            return new Sizes(
                    slackReciprocals + other.slackReciprocals,
                    multiplierReciprocals + other.multiplierReciprocals,
                    count + other.count);
        }

        private double mean(double reciprocals) {
            return count == 0 ? 1 : (double) count / reciprocals;
        }
    }

    /** Takes the typical slack and multiplier from a starting point. */
    public void reset(Iterate start, boolean enabled) {
        reset(Sizes.of(start), start.y.length > 0, enabled);
    }

    public void reset(Sizes start, boolean hasRows, boolean enabled) {
        primalSize = start.mean(start.slackReciprocals);
        dualSize = start.mean(start.multiplierReciprocals);
        level.reset(enabled);
        dualShare = DUAL_SHARE;
        dualTermHasHindered = false;
        primalShare = 1;
        freeDistance = FREE_DISTANCE;
        freeFactor = 1;
        inexactLevel = enabled && hasRows ? INEXACT_LEVEL : 0;
    }

    public void weakenForEmbedding() {
        primalShare *= EMBEDDED_SHARE;
        dualShare *= EMBEDDED_SHARE;
        freeFactor = EMBEDDED_FREE_FACTOR;
        freeDistance = EMBEDDED_FREE_DISTANCE;
    }

    /** Returns a typical z/s. */
    double unit() {
        return dualSize / primalSize;
    }

    /** A variable that has grown large may have far to go yet, so it is held back less. */
    double primal(double value) {
        return (inexactEndgame ? Math.max(level.value(), inexactLevel) : level.value())
                * primalShare
                * dualSize
                / (primalSize + Math.abs(value));
    }

    public double dual() {
        return level.value() / unit() * dualShare;
    }

    public double ofFreeVariable(double value, double mu) {
        double distance = freeDistance * Math.max(Math.abs(value), primalSize);
        return Math.max(
                freeFactor * Math.max(level.value(), LEAST) * primalShare * dualSize / (primalSize + Math.abs(value)),
                mu / (distance * distance));
    }

    /** Returns false if it is as strong as it may be. A term on dy that has held the infeasibility up stays as it is. */
    public boolean raise() {
        double before = level.value();
        if (!level.raise()) {
            return false;
        }
        if (dualTermHasHindered) {
            dualShare = Math.max(LEAST_SHARE, dualShare * before / level.value());
        }
        freeDistance = Math.max(FREE_DISTANCE, freeDistance / RAISE);
        return true;
    }

    /** Returns the squared norm of the error that the term on dx has left in the step to an iterate. */
    public double squaredError(Iterate reached, Direction direction, double step) {
        double[] dx = direction.dx;
        double squares = 0;
        for (int j = 0; j < dx.length; j++) {
            double factor = reached.form.isFree(j) ? freeFactor : 1;
            double error = factor * primal(reached.x[j] - step * dx[j]) * step * dx[j];
            squares += error * error;
        }
        return squares;
    }

    /** After a step, weakens each term whose error is most of the infeasibility that remains. */
    public void review(Progress reached, double stepOfY, double squaredError, double dualInfeasibilityIfExact) {
        double dualError = dual() * stepOfY;
        if (dualError > Math.max(DOMINANT * reached.primalInfeasibility(), NEGLIGIBLE * reached.primalFloor())) {
            dualShare = Math.max(LEAST_SHARE, dualShare / RAISE);
            dualTermHasHindered = true;
        }
        double infeasibility = reached.dualInfeasibility();
        if (Math.sqrt(squaredError) > Math.max(DOMINANT * infeasibility, NEGLIGIBLE * reached.dualFloor())) {
            primalShare = Math.max(LEAST_SHARE, primalShare / RAISE);
        }
        if (inexactEndgame && infeasibility > Math.max(2 * dualInfeasibilityIfExact, reached.dualFloor())) {
            inexactLevel /= RAISE * RAISE;
        }
    }

    /** Lets the sizes follow the largest magnitudes in x and y down. */
    public void follow(double largestX, double largestY) {
        primalSize = Math.min(primalSize, SIZE_LEAD * (1 + largestX));
        dualSize = Math.min(dualSize, SIZE_LEAD * (1 + largestY));
    }

    /** Begins an iteration, given the mu that suffices if it solves by a Krylov method, and otherwise 0. */
    public void relax(InteriorPoint iterate, double sufficientInexactMu) {
        double mu = iterate.order() > 0 ? iterate.mu() : Double.POSITIVE_INFINITY;
        double share = Math.max(LEAST_SHARE, MU_LEAD * mu / (LEAST * primalSize * dualSize));
        primalShare = Math.min(primalShare, share);
        dualShare = Math.min(dualShare, share);
        inexactEndgame = iterate.mu() < ENDGAME * sufficientInexactMu;
        level.relax();
    }
}

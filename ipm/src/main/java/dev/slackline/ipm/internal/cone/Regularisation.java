package dev.slackline.ipm.internal.cone;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.sparse.internal.Vectors;

/**
 * The proximal terms on dx and dy. They change the direction but not the solution, since they are centred on the current
 * iterate, and they keep the Newton matrix regular despite free variables and dependent rows.
 *
 * <p>The terms have the units of z/s and of s/z, so they are set relative to the sizes at the starting point. They
 * rise when a solve fails, and fall when they are what holds a residual up.
 */
public final class Regularisation {
    // The terms start where they are just above the rounding of a factorization. Five failures take them to where they
    // would slow the run down, and each iteration takes a part of a raise back.
    private static final double LEAST = 1e-10;
    private static final double GREATEST = 1e-3;
    private static final double RAISE = 30;
    private static final double RELAX = 0.3;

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

    private double primalSize = 1;
    private double dualSize = 1;
    private double level;
    private double inexactLevel;
    private boolean inexactEndgame;
    private double dualShare;
    private double primalShare = 1;

    /** Takes the typical slack and multiplier from a starting point. */
    public void reset(Iterate start, boolean enabled) {
        primalSize = typical(start.s, start.pairs);
        dualSize = typical(start.z, start.pairs);
        level = enabled ? LEAST : 0;
        dualShare = DUAL_SHARE;
        primalShare = 1;
        inexactLevel = enabled && start.y.length > 0 ? INEXACT_LEVEL : 0;
    }

    /** Returns a typical z/s. */
    double unit() {
        return dualSize / primalSize;
    }

    /** A variable that has grown large may have far to go yet, so it is held back less. */
    double primal(double value) {
        return (inexactEndgame ? Math.max(level, inexactLevel) : level)
                * primalShare
                * dualSize
                / (primalSize + Math.abs(value));
    }

    double dual() {
        return level / unit() * dualShare;
    }

    public double ofFreeVariable(double value, double mu) {
        double distance = FREE_DISTANCE * Math.max(Math.abs(value), primalSize);
        return Math.max(
                Math.max(level, LEAST) * primalShare * dualSize / (primalSize + Math.abs(value)),
                mu / (distance * distance));
    }

    /** Returns false if it is as strong as it may be. */
    boolean raise() {
        if (level >= GREATEST) {
            return false;
        }
        level = Math.min(GREATEST, RAISE * level);
        return true;
    }

    /** After a step, weakens each term whose error is most of the infeasibility that remains. */
    void review(Iterate reached, Direction direction, double step, double dualInfeasibilityIfExact, Progress progress) {
        double dualError = dual() * (step * Vectors.norm(direction.dy));
        if (dualError > Math.max(DOMINANT * reached.primalInfeasibility(), NEGLIGIBLE * progress.primalFloor())) {
            dualShare = Math.max(LEAST_SHARE, dualShare / RAISE);
        }
        double[] dx = direction.dx;
        double squares = 0;
        for (int j = 0; j < dx.length; j++) {
            double error = primal(reached.x[j] - step * dx[j]) * step * dx[j];
            squares += error * error;
        }
        double infeasibility = reached.dualInfeasibility();
        if (Math.sqrt(squares) > Math.max(DOMINANT * infeasibility, NEGLIGIBLE * progress.dualFloor())) {
            primalShare = Math.max(LEAST_SHARE, primalShare / RAISE);
        }
        if (inexactEndgame && infeasibility > Math.max(2 * dualInfeasibilityIfExact, progress.dualFloor())) {
            inexactLevel /= RAISE * RAISE;
        }
    }

    /** Begins an iteration, given the mu that suffices if it solves by a Krylov method, and otherwise 0. */
    void relax(Iterate iterate, double sufficientInexactMu) {
        double mu = iterate.order() > 0 ? iterate.mu() : Double.POSITIVE_INFINITY;
        if (iterate.y.length > 0) {
            primalSize = Math.min(primalSize, SIZE_LEAD * (1 + Vectors.maxAbs(iterate.x)));
            dualSize = Math.min(dualSize, SIZE_LEAD * (1 + Vectors.maxAbs(iterate.y)));
        }
        double share = Math.max(LEAST_SHARE, MU_LEAD * mu / (LEAST * primalSize * dualSize));
        primalShare = Math.min(primalShare, share);
        dualShare = Math.min(dualShare, share);
        inexactEndgame = iterate.mu() < ENDGAME * sufficientInexactMu;
        level = Math.max(LEAST, RELAX * level);
    }

    /** The harmonic mean, which a few huge values do not sway, without the far bounds. */
    private static double typical(double[] positives, Pairs pairs) {
        double reciprocals = 0;
        int count = 0;
        for (int k = 0; k < positives.length; k++) {
            if (!pairs.isFar(k)) {
                reciprocals += positives[k] > 0 ? 1 / positives[k] : 1;
                count++;
            }
        }
        return count == 0 ? 1 : count / reciprocals;
    }
}

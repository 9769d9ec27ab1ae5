package dev.slackline.ipm.rules;

import dev.slackline.sparse.internal.Checks;

/**
 * The default rule: each block of the residual may be {@code factor * min(1, gap / first gap) * its first size}.
 *
 * <p>Exact steps shrink gap and infeasibility together, so this lets an inexact step add a fixed share of the
 * infeasibility that the iterate is entitled to anyway. All its terms are ratios, so units do not matter. No one factor
 * is safe on all problems: it falls after a short step and recovers after a long one.
 */
final class AdaptiveRule implements InnerRule {
    // A larger factor saves inner iterations, and costs more in outer ones. Steps usually leave a twentieth of the gap.
    static final double DEFAULT_FACTOR = 0.1;
    private static final double USUAL_SHRINKAGE = 0.05;

    // A short step is blamed on the error, so the factor falls faster than it recovers, down to nearly exact solves.
    private static final double SHORT_STEP = 0.2;
    private static final double LONG_STEP = 0.6;

    private static final double TIGHTENING = 0.3;
    private static final double LOOSENING = 2;
    private static final double LEAST_SHARE = 1e-4;

    /** As a share of the root of mu. Schork and Gondzio show that this keeps the exact method's convergence. */
    private static final double SHIFT_SHARE = 0.3;

    private final double largestFactor;

    AdaptiveRule(double factor) {
        largestFactor = Checks.requireBetween("the factor of the rule 'adaptive'", factor, 0, 1);
    }

    /** Outside a solve there is no history, and the present iterate counts as the first. */
    @Override
    public double excess(OuterIterate at, NewtonResidual residual) {
        return startingFrom(at).excess(at, residual);
    }

    @Override
    public InnerRule startingFrom(OuterIterate start) {
        return new Running(start);
    }

    private final class Running implements InnerRule {
        private final double firstGap;
        private double primalPerGap;
        private double dualPerGap;
        private double factor = largestFactor;
        private int iteration;

        Running(OuterIterate start) {
            firstGap = start.gap();
            primalPerGap = start.gap() > 0
                    ? Math.max(start.rightHandSideNorm(), start.primalInfeasibility()) / start.gap()
                    : 0;
            dualPerGap = start.gap() > 0 ? Math.max(start.costNorm(), start.dualInfeasibility()) / start.gap() : 0;
        }

        @Override
        public double excess(OuterIterate at, NewtonResidual residual) {
            follow(at);
            double gap = Math.min(at.gap(), firstGap) * caution(at);
            double primal = Math.max(at.primalFloor(), factor * primalPerGap * gap);
            double dual = Math.max(at.dualFloor(), factor * dualPerGap * gap);
            return Math.max(PaperRule.ratio(residual.primal(), primal), PaperRule.ratio(residual.dual(), dual));
        }

        @Override
        public double allowedShift(OuterIterate at) {
            return SHIFT_SHARE * Math.sqrt(at.mu() * caution(at));
        }

        /** The error outlives the step, so a step that nearly closes the gap must leave less of it. */
        private static double caution(OuterIterate at) {
            return Math.min(1, at.expectedShrinkage() / USUAL_SHRINKAGE);
        }

        private void follow(OuterIterate at) {
            if (at.iteration() == iteration) {
                return;
            }
            iteration = at.iteration();
            if (at.lastStep() < SHORT_STEP) {
                factor = Math.max(LEAST_SHARE * largestFactor, TIGHTENING * factor);
            } else if (at.lastStep() > LONG_STEP) {
                factor = Math.min(largestFactor, LOOSENING * factor);
            }
        }
    }
}

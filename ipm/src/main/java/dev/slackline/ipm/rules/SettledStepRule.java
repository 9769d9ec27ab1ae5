package dev.slackline.ipm.rules;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/**
 * Zanetti and Gondzio's rule: a solve ends when what the outer method would get from it has settled. The indicators are
 * the largest relative changes of s and of z, which set the step lengths, and the infeasibility after such a step.
 *
 * <p>A Krylov method that stagnates settles too. So the residual must also be within a multiple of what the adaptive
 * rule allows, and one within a small share of that is accepted in any case.
 */
final class SettledStepRule implements InnerRule {
    static final double DEFAULT_VARIATION = 0.01;

    /** The paper averages the relative variations of this many Krylov steps. */
    private static final int WINDOW = 5;

    private static final int INDICATORS = 3;
    private static final double LOOSEST = 10;
    private static final double STRICTEST = 0.01;

    private final double allowedVariation;

    SettledStepRule(double variation) {
        allowedVariation = Checks.requireBetween("the variation of the rule 'settled-step'", variation, 0, 1);
    }

    /** Outside a solve there is no history, so nothing has settled. */
    @Override
    public double excess(OuterIterate at, NewtonResidual residual) {
        return startingFrom(at).excess(at, residual);
    }

    @Override
    public InnerRule startingFrom(OuterIterate start) {
        return new Running(InnerRules.adaptive().startingFrom(start));
    }

    private final class Running implements InnerRule {
        private final InnerRule adaptive;
        private final double[] last = new double[INDICATORS];
        private final double[][] variations = new double[INDICATORS][WINDOW];
        private int step = -1;

        Running(InnerRule adaptive) {
            this.adaptive = adaptive;
        }

        @Override
        public double excess(OuterIterate at, NewtonResidual residual) {
            if (residual.innerIteration() != step) {
                step = residual.innerIteration();
                observe(at, residual);
            }
            double ofFloors = Math.max(
                    PaperRule.ratio(residual.primal(), at.primalFloor()),
                    PaperRule.ratio(residual.dual(), at.dualFloor()));
            if (step > 0 && Double.isNaN(last[0])) {
                return adaptive.excess(at, residual);
            }
            return Math.min(ofFloors, adaptive.excess(at, residual) / (hasSettled() ? LOOSEST : STRICTEST));
        }

        private void observe(OuterIterate at, NewtonResidual residual) {
            double length = 1 / Math.max(1, Math.max(residual.primalChange(), residual.dualChange()));
            double infeasibility = Math.hypot(at.primalInfeasibility(), at.dualInfeasibility());
            follow(0, residual.primalChange());
            follow(1, residual.dualChange());
            follow(2, (1 - length) * infeasibility + length * residual.norm(NewtonResidual.Norm.TWO));
        }

        private void follow(int indicator, double value) {
            variations[indicator][step % WINDOW] = PaperRule.ratio(Math.abs(value - last[indicator]), value);
            last[indicator] = value;
        }

        private boolean hasSettled() {
            boolean settled = step > WINDOW;
            for (double[] ofIndicator : variations) {
                settled &= Vectors.sumAbs(ofIndicator) / WINDOW < allowedVariation;
            }
            return settled;
        }
    }
}

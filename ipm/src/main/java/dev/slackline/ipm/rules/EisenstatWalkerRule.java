package dev.slackline.ipm.rules;

import dev.slackline.sparse.internal.Checks;

/**
 * The second forcing term of Eisenstat and Walker, "Choosing the forcing terms in an inexact Newton method": each block of the
 * residual may be eta times its infeasibility, where eta is 0.9 times the square of what the last step left of the infeasibility.
 */
final class EisenstatWalkerRule implements InnerRule {
    static final double DEFAULT_LARGEST = 0.1;
    private static final double GAMMA = 0.9;

    /** One lucky step does not take the term below what the last one suggests, while that is above this. */
    private static final double SAFEGUARD = 0.1;

    private final double largest;

    EisenstatWalkerRule(double largest) {
        this.largest = Checks.requireBetween("the largest forcing term of the rule 'eisenstat-walker'", largest, 0, 1);
    }

    @Override
    public double excess(OuterIterate at, NewtonResidual residual) {
        return startingFrom(at).excess(at, residual);
    }

    @Override
    public InnerRule startingFrom(OuterIterate start) {
        return new Running();
    }

    private final class Running implements InnerRule {
        private double forcing = largest;
        private double lastInfeasibility;
        private int iteration = -1;

        @Override
        public double excess(OuterIterate at, NewtonResidual residual) {
            if (at.iteration() != iteration) {
                iteration = at.iteration();
                follow(Math.hypot(at.primalInfeasibility(), at.dualInfeasibility()));
            }
            double primal = Math.max(at.primalFloor(), forcing * at.primalInfeasibility());
            double dual = Math.max(at.dualFloor(), forcing * at.dualInfeasibility());
            return Math.max(PaperRule.ratio(residual.primal(), primal), PaperRule.ratio(residual.dual(), dual));
        }

        private void follow(double infeasibility) {
            if (lastInfeasibility > 0) {
                double suggested = GAMMA * forcing * forcing;
                double least = suggested > SAFEGUARD ? suggested : 0;
                forcing = Math.min(largest, Math.max(least, GAMMA * Math.pow(infeasibility / lastInfeasibility, 2)));
            }
            lastInfeasibility = infeasibility;
        }
    }
}

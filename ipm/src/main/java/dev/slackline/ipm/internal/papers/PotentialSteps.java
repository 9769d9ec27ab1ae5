package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.PotentialReduction;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.DoubleUnaryOperator;

/** Algorithms I to III of Mizuno, Kojima and Todd, with exact line searches. */
final class PotentialSteps extends Algorithm<PotentialReduction> {
    private final boolean constrained;
    private final boolean centres;
    private final double nu;

    /** The first gap times the share of the first residual that is left. */
    private double entitlement;

    PotentialSteps(PotentialReduction method, HorizontalPoint at) {
        super(method, at);
        PotentialReduction.Variant variant = method.variant();
        boolean both = variant == PotentialReduction.Variant.CONSTRAINED_CENTERING;
        constrained = both || variant == PotentialReduction.Variant.CONSTRAINED;
        centres = both || variant == PotentialReduction.Variant.CENTERING;
        nu = method.nu() > 0 ? method.nu() : 10.0 * at.n;
        Checks.requireBetween("nu", nu, Math.nextDown(centres ? at.n : Math.sqrt(at.n)), Double.POSITIVE_INFINITY);
    }

    @Override
    public void placeStart(Starts starts) {
        starts.uniform(method.rho(), method.rho());
        double size = method.gamma0() * Math.max(at.pairs.x[0], at.pairs.s[0]);
        starts.uniform(size, size);
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.centrality() >= method.lambda();
    }

    @Override
    public void begin() {
        entitlement = at.pairs.gap();
    }

    @Override
    public double step() {
        boolean offCentre = centres && at.pairs.centrality() < method.lambda(); // (21)
        // Centring raises the gap of an LCP, perhaps by more than it gains. Algorithm II's step is then taken instead.
        if (offCentre && tryStep(true, (1 - method.lambda()) * (1 - method.lambda()) / 4) > 0) { // (24)
            return 0;
        }
        double scale = Math.pow(method.gamma0(), 4) * (constrained ? 1 : method.gamma1() * method.gamma1());
        double share = centres && !offCentre
                ? 0.001 * method.lambda() * method.lambda()
                : 1 / (300 * (at.n + nu) * (at.n + nu));
        double step = tryStep(false, scale * share); // (3), (20), (22)
        if (step == 0) {
            throw new Breakdown("the potential no longer falls; with exact solves, no solution lies within rho");
        }
        return step;
    }

    /** Takes the step that lowers the potential most and returns its length, or 0 if it gains too little. */
    private double tryStep(boolean centring, double provedDecrease) {
        int share = centring ? 0 : 1;
        double gap = at.pairs.gap();
        direction.aimAt(gap / (at.n + share * nu), share);
        double longest = direction.longestStep(PairValues::isPositive, 1);
        double curvature = Vectors.dot(direction.u, direction.v);
        if (constrained && !centring && curvature < 0) {
            longest = Math.min(longest, gap * at.n / (at.n + nu) / -curvature); // (4)
        }
        DoubleUnaryOperator along = t -> potential(direction.after(t), (1 - share * t) * entitlement);
        double step = StepSearch.minimiser(along, 0, longest);
        if (!(along.applyAsDouble(step) <= potential(at.pairs, entitlement) - provedDecrease)) {
            return 0;
        }
        entitlement *= 1 - share * step;
        direction.move(step);
        return step;
    }

    /** The paper's phi, and unless a side condition keeps the gap up, its psi. */
    private double potential(PairValues pairs, double entitled) {
        double gap = pairs.gap();
        double room = constrained ? 1 : 1 - method.gamma1() * entitled / gap;
        if (!pairs.isPositive() || room <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double potential = nu * Math.log(gap) - Math.log(room);
        for (int i = 0; i < at.n; i++) {
            potential -= Math.log(at.n * pairs.product(i) / gap);
        }
        return potential;
    }
}

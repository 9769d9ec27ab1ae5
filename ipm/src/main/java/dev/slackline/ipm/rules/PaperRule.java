package dev.slackline.ipm.rules;

import dev.slackline.ipm.rules.NewtonResidual.Norm;
import dev.slackline.support.internal.names.Ids;
import java.util.EnumSet;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The rules reviewed by Baryamureeba, Steihaug and El Ghami (equation numbers are theirs), and the summable rules of Zhou
 * and Toh, "Polynomiality of an inexact infeasible interior point algorithm for semidefinite programming".
 *
 * <p>Several ask for an exact solve in the limit, which floating point cannot give. So each also accepts a residual
 * below the iterate's floors.
 */
final class PaperRule implements InnerRule {
    enum Kind {
        GAP("r <= t gap", Double.NaN),
        GAP_NORMALISED("r <= t gap / max(1, |z|)", Double.NaN),
        GAP_PLUS_INFEASIBILITY("r <= t (gap + both infeasibilities)", Double.NaN),
        GAP_L2("r <= t gap, for t below 1 / sqrt(n)", Double.NaN),
        GAP_L1("r <= t gap in the 1-norm", Double.NaN),
        GAP_LINF("r <= t gap in the maximum norm", Double.NaN),
        ABSOLUTE_SEQUENCE("each block <= t^(k+1) times its first infeasibility", 0.3),
        BLOCKWISE_RELATIVE("each block <= (1 - t) times its infeasibility", 0.9),
        MAX_INFEASIBILITY("r <= t times the larger infeasibility", 0.1),
        PRIMAL_INFEASIBILITY("each block <= t times its infeasibility", 0.1),
        SUMMABLE_PINV("each block <= t times a summable sequence, the primal one through A+", 0.5),
        SUMMABLE_SIGMA_MIN("the same, with a bound on the smallest singular value of A", 0.5),
        SUMMABLE_PINV_ESTIMATE("the same, with a few steps of conjugate gradients on AA'", 0.5),
        RESIDUAL_SHIFT("the error, shifted into the complementarity row, <= t sqrt(mu)", 0.3);

        final String test;

        /** NaN if it is a share of the admissible range, which depends on the problem. */
        final double defaultValue;

        Kind(String test, double defaultValue) {
            this.test = test;
            this.defaultValue = defaultValue;
        }
    }

    /** (3.27) needs a step before it is known. Its limit is taken for a step of 0.1 and beta3 = 0.95. */
    private static final double LIMIT_BY_STEP = 0.1 * (1 - 0.95) / 2;

    // The summable sequence is 0.01 * 0.9^k. Its sum, 0.1, is small enough to allow a full step.
    private static final double FIRST_SIGMA = 0.01;
    private static final double SIGMA_RATIO = 0.9;
    private static final int ESTIMATE_STEPS = 5;

    // A default that depends on the problem is this share of its limit; that of the gap rule is capped too.
    private static final double SHARE_OF_LIMIT = 0.9;
    private static final double USUAL_GAP_FACTOR = 1e-3;

    private final Kind kind;

    /** The parameter, or NaN for the default. */
    private final double given;

    private final @Nullable Start start;

    /** What a rule takes from the starting point. */
    private record Start(double parameter, double primalInfeasibility, double dualInfeasibility, double rho) {}

    PaperRule(Kind kind, double given) {
        this(kind, given, null);
        if (!Double.isNaN(given)) {
            requireAdmissible(given, 1);
        }
    }

    private PaperRule(Kind kind, double given, @Nullable Start start) {
        this.kind = kind;
        this.given = given;
        this.start = start;
    }

    /** Returns size / allowed, with 0 / 0 = 0. */
    static double ratio(double size, double allowed) {
        return size == 0 ? 0 : size / allowed;
    }

    @Override
    public InnerRule startingFrom(OuterIterate at) {
        double limit = limit(at);
        double parameter = Double.isNaN(given) ? defaultParameter(limit) : given;
        requireAdmissible(parameter, limit);
        return new PaperRule(
                kind,
                given,
                new Start(parameter, at.primalInfeasibility(), at.dualInfeasibility(), Math.sqrt(at.mu())));
    }

    @Override
    public double excess(OuterIterate at, NewtonResidual r) {
        if (start == null) {
            return startingFrom(at).excess(at, r);
        }
        double overFloor = Math.max(ratio(r.primal(), at.primalFloor()), ratio(r.dual(), at.dualFloor()));
        return overFloor <= 1 ? overFloor : Math.min(overFloor, literalExcess(start, at, r));
    }

    @Override
    public double allowedShift(OuterIterate at) {
        return kind == Kind.RESIDUAL_SHIFT && start != null ? start.parameter * Math.sqrt(at.mu()) : 0;
    }

    private double literalExcess(Start first, OuterIterate at, NewtonResidual r) {
        double eta = first.parameter;
        double xi = at.primalInfeasibility();
        double zeta = at.dualInfeasibility();
        return switch (kind) {
            case GAP, GAP_L2 -> ratio(r.norm(Norm.TWO), eta * at.gap());
            case GAP_L1 -> ratio(r.norm(Norm.ONE), eta * at.gap());
            case GAP_LINF -> ratio(r.norm(Norm.INFINITY), eta * at.gap());
            case GAP_NORMALISED -> ratio(r.norm(Norm.TWO), eta * at.gap() / Math.max(1, at.multiplierNorm()));
            case GAP_PLUS_INFEASIBILITY -> ratio(r.norm(Norm.TWO), eta * (xi + zeta + at.gap()));
            case MAX_INFEASIBILITY -> ratio(r.norm(Norm.TWO), eta * Math.max(xi, zeta));
            case PRIMAL_INFEASIBILITY -> byBlock(at, r.primal(), eta * xi, r.dual(), eta * zeta);
            case BLOCKWISE_RELATIVE -> byBlock(at, r.primal(), (1 - eta) * xi, r.dual(), (1 - eta) * zeta);
            case ABSOLUTE_SEQUENCE -> {
                double decay = Math.pow(eta, at.iteration() + 1.0);
                yield byBlock(
                        at, r.primal(), decay * first.primalInfeasibility, r.dual(), decay * first.dualInfeasibility);
            }
            case SUMMABLE_PINV -> summable(first, at, r.pseudoInverse(), r);
            case SUMMABLE_PINV_ESTIMATE -> summable(first, at, r.pseudoInverseEstimate(ESTIMATE_STEPS), r);
            case SUMMABLE_SIGMA_MIN -> summable(first, at, ratio(r.primal(), r.smallestSingularValue()), r);
            case RESIDUAL_SHIFT -> Double.POSITIVE_INFINITY;
        };
    }

    private static double byBlock(
            OuterIterate at, double primal, double primalAllowed, double dual, double dualAllowed) {
        return Math.max(
                ratio(primal, Math.max(primalAllowed, at.primalFloor())),
                ratio(dual, Math.max(dualAllowed, at.dualFloor())));
    }

    /** Zhou and Toh's (3.8): both blocks at most gamma1 rho theta sigma. */
    private static double summable(Start first, OuterIterate at, double primal, NewtonResidual r) {
        double sigma = FIRST_SIGMA * Math.pow(SIGMA_RATIO, at.iteration());
        return ratio(Math.max(primal, r.dual()), first.parameter * first.rho * at.theta() * sigma);
    }

    /** The supremum of the admissible parameters. */
    private double limit(OuterIterate at) {
        double beta1 = at.centring();
        double weight = at.infeasibilityWeight();
        double n = Math.max(1, at.pairs());
        return switch (kind) {
            case GAP, GAP_NORMALISED -> Math.min(1, beta1 / weight); // (3.5)
            case GAP_PLUS_INFEASIBILITY -> Math.min(LIMIT_BY_STEP, beta1 / (weight + 2)); // (3.27), equal weights
            case GAP_L2 -> (1 - beta1) / Math.sqrt(n); // (2.7)
            case GAP_L1 -> 1 - beta1;
            case GAP_LINF -> (1 - beta1) / n;
            default -> 1;
        };
    }

    private double defaultParameter(double limit) {
        return Math.min(kind == Kind.GAP ? USUAL_GAP_FACTOR : 1, SHARE_OF_LIMIT * limit);
    }

    private void requireAdmissible(double value, double limit) {
        boolean includesZero =
                EnumSet.of(Kind.GAP, Kind.GAP_L2, Kind.GAP_L1, Kind.GAP_LINF).contains(kind);
        boolean includesLimit = kind == Kind.BLOCKWISE_RELATIVE;
        if (!((value > 0 || (value == 0 && includesZero)) && (value < limit || (value == limit && includesLimit)))) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the rule '%s' admits values in %s0, %.4g%s here, not %s",
                    Ids.of(kind),
                    includesZero ? "[" : "(",
                    limit,
                    includesLimit ? "]" : ")",
                    value));
        }
    }
}

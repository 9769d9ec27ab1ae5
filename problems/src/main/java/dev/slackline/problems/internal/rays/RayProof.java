package dev.slackline.problems.internal.rays;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.RelativeError;
import java.io.Serializable;

/**
 * The margin and the defects of a proof of infeasibility or unboundedness. Parts can be merged.
 *
 * <p>A defect is a sum that should be 0, or of one sign, and is not quite. With a defect d and a margin m, solutions of
 * size m / d remain possible, and ill-conditioned models have them. So a ray is a proof only if each defect is no more
 * than the rounding of the ray's own elements leaves.
 */
public final class RayProof implements Serializable {
    private static final long serialVersionUID = 2;

    /** Rounding an exact ray leaves 2^-53 of a sum's terms, and data typed in decimals leave about as much again. */
    public static final double ROUNDING = 0x1p-50;

    // Below these shares of its terms, a margin may come from the rounding of the data. Whole numbers have none.
    private static final double LEAST_MARGIN = 1e-11;
    private static final double LEAST_WHOLE_MARGIN = 1e-14;

    /** The margin's share of its terms must be this many times that of any defect. */
    private static final double MARGIN_OVER_DEFECT = 1e3;

    private double margin;
    private double marginTerms;
    private double roundableTerms;
    private double doubt;
    private double defect;

    /** Prices an interval by a multiplier, which is a sum with the given terms. */
    public void price(double multiplier, double lower, double upper, double terms) {
        double bound = Bounds.priced(multiplier, lower, upper);
        if (Double.isInfinite(bound)) {
            addDefect(multiplier, terms);
        } else if (multiplier != 0) {
            addToMargin(multiplier * bound, Bounds.isWhole(bound) ? LEAST_WHOLE_MARGIN : LEAST_MARGIN);
            roundableTerms += Math.abs(multiplier) * Bounds.roundable(bound);
            // The multiplier is known only to the rounding of its terms, and a large bound magnifies that.
            doubt += Math.ulp(terms) * Math.abs(bound);
        }
    }

    /** Moves a value within an interval for ever, at a rate which is a sum with the given terms. */
    public void move(double rate, double lower, double upper, double terms) {
        if (Double.isFinite(rate > 0 ? upper : lower)) {
            addDefect(rate, terms);
        }
    }

    public void addToMargin(double term) {
        addToMargin(term, LEAST_MARGIN);
    }

    public void addDefect(double amount, double terms) {
        defect = Math.max(defect, RelativeError.over(amount, terms));
    }

    /** Returns the largest defect, as a share of its terms. */
    public double defect() {
        return defect;
    }

    /** Returns the share of {@link Bounds#roundable} by which the bounds must move to undo a proof of infeasibility. */
    public double thickness() {
        return margin / roundableTerms;
    }

    public boolean isExact() {
        return isNear(ROUNDING);
    }

    /** Tells whether no defect is above a share of its terms, and the margin is too large to come from the defects. */
    public boolean isNear(double share) {
        return defect <= share && margin > Math.max(doubt, MARGIN_OVER_DEFECT * defect * marginTerms);
    }

    /** Takes a further share of the margin's terms so far for rounding. */
    void doubt(double share) {
        doubt += share * marginTerms;
    }

    /** Counts no more margin than another proof has. */
    void limitMarginTo(RayProof other) {
        margin = Math.min(margin, other.margin);
    }

    public RayProof merge(RayProof other) {
        margin += other.margin;
        marginTerms += other.marginTerms;
        roundableTerms += other.roundableTerms;
        doubt += other.doubt;
        defect = Math.max(defect, other.defect);
        return this;
    }

    private void addToMargin(double term, double doubtfulShare) {
        margin += term;
        marginTerms += Math.abs(term);
        doubt += doubtfulShare * Math.abs(term);
    }
}

package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Bounds;
import java.io.Serializable;

/**
 * The margin and the defects of a proof of infeasibility or unboundedness. Parts can be merged.
 *
 * <p>A proof in floating point leaves defects: sums that should be 0, or of one sign, and are not quite. Each must be
 * small beside its own terms, so that the proof is exact for data that differ by as little, in any units. Each must also
 * be small beside the margin that is proved.
 */
public final class RayProof implements Serializable {
    private static final long serialVersionUID = 1;

    /** A margin below this share of the terms that sum to it may be rounding error. */
    private static final double LEAST_MARGIN = 1e-11;

    /** A defect below this share of its terms is the rounding of their sum, which no better ray could avoid. */
    private static final double ROUNDING = 1e-14;

    // The margin's share of its terms must be this many times that of such a defect, and of any other.
    private static final double MARGIN_OVER_ROUNDING = 1e6;
    private static final double MARGIN_OVER_DEFECT = 1e3;

    private final boolean termsAreKnown;
    private double margin;
    private double marginTerms;
    private double defect;
    private double relativeDefect;

    /** An operator shows no terms, so what is rounding cannot be told there. */
    public RayProof(boolean termsAreKnown) {
        this.termsAreKnown = termsAreKnown;
    }

    /** A multiplier is known only to the rounding of its terms, and a large bound magnifies that in the margin. */
    public void price(double multiplier, double lower, double upper, double terms) {
        double bound = Bounds.priced(multiplier, lower, upper);
        if (Double.isInfinite(bound)) {
            addDefect(multiplier, terms);
        } else if (multiplier != 0) {
            addToMargin(multiplier * bound);
            margin -= Math.ulp(terms) * Math.abs(bound);
        }
    }

    public void move(double direction, double lower, double upper, double terms) {
        if (Double.isFinite(direction > 0 ? upper : lower)) {
            addDefect(direction, terms);
        }
    }

    public void addToMargin(double term) {
        margin += term;
        marginTerms += Math.abs(term);
    }

    public void addDefect(double amount, double terms) {
        addMeasuredDefect(amount, RelativeError.over(amount, terms));
    }

    public void addMeasuredDefect(double amount, double shareOfTerms) {
        defect = Math.max(defect, Math.abs(amount));
        relativeDefect = Math.max(relativeDefect, shareOfTerms);
    }

    public boolean holds(double tolerance) {
        boolean isRounding = termsAreKnown && relativeDefect <= ROUNDING;
        if (isRounding && margin > Math.max(LEAST_MARGIN, MARGIN_OVER_ROUNDING * relativeDefect) * marginTerms) {
            return true;
        }
        return margin > Math.max(LEAST_MARGIN, MARGIN_OVER_DEFECT * relativeDefect) * marginTerms
                && relativeDefect <= tolerance
                && defect <= tolerance * margin;
    }

    public RayProof merge(RayProof other) {
        margin += other.margin;
        marginTerms += other.marginTerms;
        addMeasuredDefect(other.defect, other.relativeDefect);
        return this;
    }
}

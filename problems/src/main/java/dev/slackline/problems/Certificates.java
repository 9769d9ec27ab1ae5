package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/**
 * Checks proofs of infeasibility and unboundedness.
 *
 * <p>A proof in floating point leaves defects: sums that should be 0, or of one sign, and are not quite. Each must be
 * small beside its own terms, so that the proof is exact for data that differ by as little, in any units. Each must also
 * be small beside the margin that is proved.
 */
final class Certificates {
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
    Certificates(boolean termsAreKnown) {
        this.termsAreKnown = termsAreKnown;
    }

    /** Farkas: with z = -A'y, the bounds priced by (y, z) sum to more than 0. */
    static boolean provesInfeasible(Program program, double[] y, double tolerance) {
        Checks.requireLength("the ray", y.length, program.rows());
        double[] priced = new double[program.columns()];
        program.operator().applyTransposed(y, priced);
        double[] terms = program.operator() instanceof CsrMatrix a
                ? RelativeError.columnTerms(a, y, priced)
                : Vectors.filled(priced.length, Vectors.maxAbs(y));
        Certificates proof = new Certificates(program.operator() instanceof CsrMatrix);
        boolean crossed = false;
        for (int i = 0; i < y.length; i++) {
            crossed |= program.rowLower(i) > program.rowUpper(i);
            proof.price(y[i], program.rowLower(i), program.rowUpper(i), Math.abs(y[i]));
        }
        for (int j = 0; j < priced.length; j++) {
            crossed |= program.lower(j) > program.upper(j);
            proof.price(-priced[j], program.lower(j), program.upper(j), terms[j]);
        }
        return crossed || proof.holds(tolerance);
    }

    static boolean isImprovingRay(Program program, double[] ray, double tolerance) {
        Checks.requireLength("the ray", ray.length, program.columns());
        double[] activity = new double[program.rows()];
        program.operator().apply(ray, activity);
        double size = Vectors.maxAbs(ray);
        Certificates proof = new Certificates(program.operator() instanceof CsrMatrix);
        for (int j = 0; j < ray.length; j++) {
            proof.addToMargin(-program.sense().sign() * program.cost(j) * ray[j]);
            proof.move(ray[j], program.lower(j), program.upper(j), Math.abs(ray[j]));
            proof.addDefect(program.quadratic().rowDot(j, ray), RelativeError.terms(program.quadratic(), j, ray));
        }
        for (int i = 0; i < activity.length; i++) {
            double terms = program.operator() instanceof CsrMatrix a ? RelativeError.terms(a, i, ray) : size;
            proof.move(activity[i], program.rowLower(i), program.rowUpper(i), terms);
        }
        return proof.holds(tolerance);
    }

    /** A multiplier is known only to the rounding of its terms, and a large bound magnifies that in the margin. */
    private void price(double multiplier, double lower, double upper, double terms) {
        double bound = Bounds.priced(multiplier, lower, upper);
        if (Double.isInfinite(bound)) {
            addDefect(multiplier, terms);
        } else if (multiplier != 0) {
            addToMargin(multiplier * bound);
            margin -= Math.ulp(terms) * Math.abs(bound);
        }
    }

    private void move(double direction, double lower, double upper, double terms) {
        if (Double.isFinite(direction > 0 ? upper : lower)) {
            addDefect(direction, terms);
        }
    }

    void addToMargin(double term) {
        margin += term;
        marginTerms += Math.abs(term);
    }

    void addDefect(double amount, double terms) {
        addMeasuredDefect(amount, RelativeError.over(amount, terms));
    }

    void addMeasuredDefect(double amount, double shareOfTerms) {
        defect = Math.max(defect, Math.abs(amount));
        relativeDefect = Math.max(relativeDefect, shareOfTerms);
    }

    boolean holds(double tolerance) {
        boolean isRounding = termsAreKnown && relativeDefect <= ROUNDING;
        if (isRounding && margin > Math.max(LEAST_MARGIN, MARGIN_OVER_ROUNDING * relativeDefect) * marginTerms) {
            return true;
        }
        return margin > Math.max(LEAST_MARGIN, MARGIN_OVER_DEFECT * relativeDefect) * marginTerms
                && relativeDefect <= tolerance
                && defect <= tolerance * margin;
    }
}

package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/**
 * Checks proofs of infeasibility and unboundedness.
 *
 * <p>A proof in floating point leaves small defects. It is accepted only if they are small twice over: beside the
 * margin that it proves, and beside the data, so that a model is not condemned merely for having a huge solution.
 */
final class Certificates {
    /** A margin below this share of the terms that sum to it may be rounding error. */
    private static final double LEAST_MARGIN = 1e-11;

    private double margin;
    private double terms;
    private double defect;
    private double relativeDefect;

    Certificates() {}

    /** Farkas: with z = -A'y, the bounds priced by (y, z) sum to more than 0. */
    static boolean provesInfeasible(Program program, double[] y, double tolerance) {
        Checks.requireLength("the ray", y.length, program.rows());
        double[] pricedRows = new double[program.columns()];
        program.operator().applyTransposed(y, pricedRows);
        double[] reach = transposedReach(program.operator(), y);
        double size = Vectors.maxAbs(y);
        Certificates proof = new Certificates();
        boolean crossed = false;
        for (int i = 0; i < y.length; i++) {
            crossed |= program.rowLower(i) > program.rowUpper(i);
            proof.price(y[i], program.rowLower(i), program.rowUpper(i), size);
        }
        for (int j = 0; j < pricedRows.length; j++) {
            crossed |= program.lower(j) > program.upper(j);
            proof.price(-pricedRows[j], program.lower(j), program.upper(j), reach[j]);
        }
        return crossed || proof.holds(tolerance);
    }

    /** No x within its bounds gives Mx + q the signs that the bounds allow. */
    static boolean provesInfeasible(Lcp lcp, double[] y, double tolerance) {
        Checks.requireLength("the ray", y.length, lcp.columns());
        return provesInfeasible(lcp.feasibilityProgram(), y, tolerance);
    }

    static boolean isImprovingRay(Program program, double[] ray, double tolerance) {
        Checks.requireLength("the ray", ray.length, program.columns());
        double[] activity = new double[program.rows()];
        program.operator().apply(ray, activity);
        double size = Vectors.maxAbs(ray);
        Certificates proof = new Certificates();
        for (int j = 0; j < ray.length; j++) {
            proof.addToMargin(-program.sense().sign() * program.cost(j) * ray[j]);
            proof.move(ray[j], program.lower(j), program.upper(j), size);
            proof.addDefect(program.quadratic().rowDot(j, ray), reach(program.quadratic(), j, ray, size));
        }
        for (int i = 0; i < activity.length; i++) {
            double reach = program.operator() instanceof CsrMatrix a ? reach(a, i, ray, size) : size;
            proof.move(activity[i], program.rowLower(i), program.rowUpper(i), reach);
        }
        return proof.holds(tolerance);
    }

    static double absoluteDot(CsrMatrix matrix, int row, double[] x) {
        double sum = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            sum += Math.abs(matrix.value(k) * x[matrix.column(k)]);
        }
        return sum;
    }

    /** What a row could give for a vector of this size and these nonzeros. */
    private static double reach(CsrMatrix matrix, int row, double[] ray, double size) {
        double largest = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            largest = Math.max(largest, ray[matrix.column(k)] == 0 ? 0 : Math.abs(matrix.value(k)));
        }
        return largest * size;
    }

    private static double[] transposedReach(LinearOperator operator, double[] y) {
        double size = Vectors.maxAbs(y);
        if (!(operator instanceof CsrMatrix matrix)) {
            return Vectors.filled(operator.columns(), size);
        }
        double[] reach = new double[matrix.columns()];
        for (int i = 0; i < y.length; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i) && y[i] != 0; k++) {
                reach[matrix.column(k)] = Math.max(reach[matrix.column(k)], size * Math.abs(matrix.value(k)));
            }
        }
        return reach;
    }

    private void price(double multiplier, double lower, double upper, double reach) {
        double bound = Bounds.priced(multiplier, lower, upper);
        if (Double.isInfinite(bound)) {
            addDefect(multiplier, reach);
        } else {
            addToMargin(multiplier * bound);
        }
    }

    private void move(double direction, double lower, double upper, double reach) {
        if (Double.isFinite(direction > 0 ? upper : lower)) {
            addDefect(direction, reach);
        }
    }

    void addToMargin(double term) {
        margin += term;
        terms += Math.abs(term);
    }

    void addDefect(double amount, double reach) {
        if (amount != 0) {
            defect = Math.max(defect, Math.abs(amount));
            relativeDefect = Math.max(relativeDefect, Math.abs(amount) / reach);
        }
    }

    boolean holds(double tolerance) {
        return margin > LEAST_MARGIN * terms && defect <= tolerance * margin && relativeDefect <= tolerance;
    }
}

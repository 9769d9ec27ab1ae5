package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.LcpCheck;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/**
 * A linear complementarity problem: find x &ge; 0 with s = Mx + q &ge; 0 and x's = 0.
 *
 * <p>With other bounds it is a boxed (mixed) LCP: each s is at least 0 where x is at its lower bound, at most 0 where x
 * is at its upper bound, and 0 in between. An LCP is immutable and owns copies of its arrays.
 */
public final class Lcp implements Problem {
    private final LinearOperator matrix;
    private final double[] offset;
    private final double[] lower;
    private final double[] upper;

    private Lcp(LinearOperator matrix, double[] offset, double[] lower, double[] upper) {
        this.matrix = matrix;
        this.offset = offset;
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns the standard LCP. M is a {@link CsrMatrix} or any other operator, which is kept, not copied. */
    public static Lcp of(LinearOperator m, double... q) {
        Checks.requireSquare("M", m.rows(), m.columns());
        int n = m.rows();
        return new Lcp(m, new double[n], new double[n], Vectors.filled(n, Double.POSITIVE_INFINITY)).withOffset(q);
    }

    /** Returns this LCP with other bounds, which may be infinite or equal. */
    public Lcp withBounds(double[] lowerBounds, double[] upperBounds) {
        double[] newLower = Bounds.lower("lower", lowerBounds, columns());
        double[] newUpper = Bounds.upper("upper", upperBounds, columns());
        for (int j = 0; j < columns(); j++) {
            if (newLower[j] > newUpper[j]) {
                throw new IllegalArgumentException(
                        "lower[" + j + "] = " + newLower[j] + " is above upper[" + j + "] = " + newUpper[j]);
            }
        }
        return new Lcp(matrix, offset, newLower, newUpper);
    }

    /** Returns this LCP with another q. */
    public Lcp withOffset(double... q) {
        Checks.requireLength("q", q.length, columns());
        Checks.requireFinite("q", q);
        return new Lcp(matrix, q.clone(), lower, upper);
    }

    /** Returns this LCP with another M of the same size. */
    public Lcp withMatrix(LinearOperator m) {
        Checks.requireSquare("M", m.rows(), m.columns());
        Checks.requireLength("a column of M", m.rows(), columns());
        return new Lcp(m, offset, lower, upper);
    }

    /** Returns M as it was given. */
    public LinearOperator operator() {
        return matrix;
    }

    @Override
    public int columns() {
        return offset.length;
    }

    /** Returns an element of q. */
    public double offset(int row) {
        return offset[row];
    }

    /** Returns a variable's lower bound. */
    public double lower(int column) {
        return lower[column];
    }

    /** Returns a variable's upper bound. */
    public double upper(int column) {
        return upper[column];
    }

    /** Tells whether all bounds are those of the standard LCP. */
    public boolean isStandard() {
        for (int j = 0; j < columns(); j++) {
            if (lower[j] != 0 || upper[j] != Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean fits(Solution solution) {
        return solution.columns() == columns() && solution.rows() == 0;
    }

    /** Checks x alone: the slack is computed afresh. */
    @Override
    public Residuals check(Solution solution) {
        Checks.requireLength("x", solution.columns(), columns());
        LcpCheck check = new LcpCheck(offset, lower, upper, Workers.serial());
        check.reset(matrix);
        check.measure(matrix, solution.x(), new double[columns()]);
        return new Residuals(Double.NaN, check.primal(), check.dual(), check.gap());
    }

    /** For the standard LCP the proof is y &ge; 0 with M'y &le; 0 and q'y &lt; 0. */
    @Override
    public boolean isProvedInfeasibleBy(double[] ray, double tolerance) {
        return feasibilityProgram().isProvedInfeasibleBy(ray, tolerance);
    }

    /** Returns the linear constraints that any solution meets, as a program with no objective. */
    public Program feasibilityProgram() {
        double[] rowLower = new double[columns()];
        double[] rowUpper = new double[columns()];
        for (int j = 0; j < columns(); j++) {
            rowLower[j] = Double.isInfinite(upper[j]) ? Bounds.asLower(-offset[j]) : Double.NEGATIVE_INFINITY;
            rowUpper[j] = Double.isInfinite(lower[j]) ? Bounds.asUpper(-offset[j]) : Double.POSITIVE_INFINITY;
        }
        return Program.minimize(new double[columns()])
                .subjectTo(matrix, rowLower, rowUpper)
                .bounds(lower, upper)
                .build();
    }

    @Override
    public String toString() {
        String entries = matrix instanceof CsrMatrix m ? m.nonzeros() + " nonzeros" : "matrix-free";
        return (isStandard() ? "LCP" : "Boxed LCP") + " with " + columns() + " unknowns, " + entries;
    }
}

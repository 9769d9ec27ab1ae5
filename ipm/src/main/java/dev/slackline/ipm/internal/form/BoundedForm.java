package dev.slackline.ipm.internal.form;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.ExactSum;
import dev.slackline.sparse.internal.matrices.Operators;

/**
 * The problem that the interior methods see: Hx + c - A'y = zl - zu, Ax = b, l &le; x &le; u, with each bound
 * complementary to its multiplier. An LP has H = 0, a QP a symmetric H, and an LCP has H = M and no A. An SDP has no
 * bounds: its x lies in a cone, and is its own slack.
 *
 * <p>Its arrays are open, so that a reusable solver can load new data into them.
 */
public final class BoundedForm {
    public final int rows;
    public final int columns;

    public final double[] rightHandSide;
    public final double[] cost;
    public final double[] lower;
    public final double[] upper;
    public final Workers workers;

    /** The degree of the cone that holds x, or 0 if x has bounds instead. */
    final int degree;

    /** So many of the first columns lie in cones instead of bounds. */
    private int conicColumns;

    private int conicDegree;

    private double[] weights = {};
    private double farThreshold = Double.POSITIVE_INFINITY;
    private LinearOperator a;
    private LinearOperator aTransposed;
    private LinearOperator threadedA;
    private LinearOperator threadedTranspose;
    private LinearOperator h;
    private LinearOperator threadedH;

    public BoundedForm(LinearOperator h, LinearOperator a, Workers workers) {
        this(h, a, 0, workers);
    }

    private BoundedForm(LinearOperator h, LinearOperator a, int degree, Workers workers) {
        this.degree = degree;
        rows = a.rows();
        columns = a.columns();
        this.workers = workers;
        replaceH(h);
        replaceA(a);
        rightHandSide = new double[rows];
        cost = new double[columns];
        lower = new double[hasBounds() ? columns : 0];
        upper = new double[lower.length];
    }

    /** Returns a linear problem whose x lies in a cone of the given degree. */
    public static BoundedForm inCone(int degree, LinearOperator a, Workers workers) {
        return new BoundedForm(CsrMatrix.zero(a.columns(), a.columns()), a, degree, workers);
    }

    public boolean hasBounds() {
        return degree == 0;
    }

    /** Says that the first columns have no bounds, and are the slacks of cones with a given degree. */
    public void placeInCones(int count, int itsDegree) {
        conicColumns = count;
        conicDegree = itsDegree;
    }

    public int conicColumns() {
        return conicColumns;
    }

    int conicDegree() {
        return conicDegree;
    }

    public LinearOperator h() {
        return h;
    }

    public LinearOperator a() {
        return a;
    }

    public LinearOperator aTransposed() {
        return aTransposed;
    }

    public void replaceA(LinearOperator newA) {
        a = newA;
        aTransposed = Operators.transpose(newA);
        threadedA = threaded(a, workers);
        threadedTranspose = threaded(aTransposed, workers);
    }

    public void replaceH(LinearOperator newH) {
        h = newH;
        threadedH = threaded(newH, workers);
    }

    /**
     * Sets what each pair's product is at a solution, and says that the rows of H may be in any order and of any sign,
     * so that a proximal term would do harm.
     */
    public void markHorizontal(double[] products) {
        weights = products;
    }

    public void setFarThreshold(double magnitude) {
        farThreshold = magnitude;
    }

    /** Tells whether a bound is infinite, or so far out that it probably stands for that; see {@link FarBounds}. */
    public boolean isFar(double bound) {
        return Math.abs(bound) >= farThreshold;
    }

    /** Tells whether a column is in no cone, and has no bound but far ones. */
    public boolean isFree(int column) {
        return column >= conicColumns && isFar(lower[column]) && isFar(upper[column]);
    }

    /** Returns the right-hand side of a row with these bounds. Its slack then has the rest of them. */
    public double sideOf(double rowLower, double rowUpper) {
        double nearer = Math.abs(rowLower) < Math.abs(rowUpper) ? rowLower : rowUpper;
        return isFar(nearer) ? 0 : nearer;
    }

    public boolean isHorizontal() {
        return weights.length > 0;
    }

    public double weight(int pair) {
        return isHorizontal() ? weights[pair] : 0;
    }

    public boolean isLinear() {
        return h instanceof CsrMatrix matrix && matrix.nonzeros() == 0;
    }

    /** Returns H for fast products on the calling thread. */
    public LinearOperator hProduct() {
        return threadedH;
    }

    /** Writes Hx, in twice the precision if that is asked for and H's entries are known. */
    public void multiplyH(double[] x, double[] product, boolean precise) {
        if (precise && h instanceof CsrMatrix entries) {
            for (int i = 0; i < columns; i++) {
                product[i] = ExactSum.rowDot(entries, i, x);
            }
        } else {
            threadedH.apply(x, product);
        }
    }

    public LinearOperator aProduct() {
        return threadedA;
    }

    public LinearOperator transposedProduct() {
        return threadedTranspose;
    }

    private static LinearOperator threaded(LinearOperator operator, Workers workers) {
        if (operator instanceof GramMatrix gram) {
            return SystemMatrix.normal(
                    gram.factor(), gram.transposedFactor(), gram.weights(), new double[gram.rows()], workers);
        }
        return Operators.threaded(operator, workers);
    }
}

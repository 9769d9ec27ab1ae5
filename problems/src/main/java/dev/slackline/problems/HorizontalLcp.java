package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * A horizontal, mixed or weighted LCP: find x, s &ge; 0 and a free y with Px + Qs + Ry = a and xs = w, product by
 * product. P and Q have n columns, R has m, and all have n + m rows.
 *
 * <p>It is immutable and owns copies of its arrays. In a {@link Solution}, z stands for s.
 */
public final class HorizontalLcp implements Problem {
    private final CsrMatrix p;
    private final CsrMatrix q;
    private final CsrMatrix r;
    private final double[] a;
    private final double[] weights;

    /** Made at the first check. Threads that race make the same. */
    private volatile @Nullable HorizontalCheck check;

    private HorizontalLcp(CsrMatrix p, CsrMatrix q, CsrMatrix r, double[] a, double[] weights) {
        this.p = p;
        this.q = q;
        this.r = r;
        this.a = a;
        this.weights = weights;
    }

    /** Returns the problem with no free variables and no weights. */
    public static HorizontalLcp of(CsrMatrix p, CsrMatrix q, double... a) {
        return of(p, q, CsrMatrix.zero(p.rows(), 0), a);
    }

    /** Returns the problem with no weights. */
    public static HorizontalLcp of(CsrMatrix p, CsrMatrix q, CsrMatrix r, double... a) {
        int equations = p.columns() + r.columns();
        Checks.requireLength("a column of P", p.rows(), equations);
        Checks.requireLength("a column of Q", q.rows(), equations);
        Checks.requireLength("a column of R", r.rows(), equations);
        Checks.requireLength("a row of Q", q.columns(), p.columns());
        Checks.requireLength("a", a.length, equations);
        Checks.requireFinite("a", a);
        return new HorizontalLcp(p, q, r, a.clone(), new double[p.columns()]);
    }

    /** Returns s = Hx + c - A'y and Ax = b: with no weights, the conditions for min x'Hx/2 + c'x in standard form. */
    public static HorizontalLcp ofConditions(CsrMatrix h, double[] c, CsrMatrix a, double[] b) {
        int n = c.length;
        int m = b.length;
        Checks.requireLength("a row of H", h.columns(), n);
        Checks.requireLength("a row of A", a.columns(), n);
        Checks.requireLength("a column of A", a.rows(), m);
        return of(
                Blocks.above(h, a),
                Blocks.above(Blocks.scalar(n, -1), CsrMatrix.zero(m, n)),
                Blocks.above(Blocks.scalar(n, -1).times(a.transpose()), CsrMatrix.zero(m, m)),
                Vectors.of(n + m, i -> i < n ? -c[i] : b[i - n]));
    }

    /** Returns this problem with other weights, which must not be negative. */
    public HorizontalLcp withWeights(double... w) {
        Checks.requireLength("w", w.length, columns());
        Checks.requireFinite("w", w);
        for (int j = 0; j < w.length; j++) {
            if (w[j] < 0) {
                throw new IllegalArgumentException("w[" + j + "] is negative: " + w[j]);
            }
        }
        return new HorizontalLcp(p, q, r, a, w.clone());
    }

    /** Returns P, the matrix of x. */
    public CsrMatrix p() {
        return p;
    }

    /** Returns Q, the matrix of s. */
    public CsrMatrix q() {
        return q;
    }

    /** Returns R, the matrix of the free y. */
    public CsrMatrix r() {
        return r;
    }

    /** Returns a copy of a. */
    public double[] rightHandSide() {
        return a.clone();
    }

    /** Returns a copy of w. */
    public double[] weights() {
        return weights.clone();
    }

    /** Tells whether any weight is above 0. */
    public boolean isWeighted() {
        return Vectors.maxAbs(weights) > 0;
    }

    @Override
    public int columns() {
        return p.columns();
    }

    @Override
    public boolean fits(Solution solution) {
        return solution.columns() == columns() && solution.rows() == r.columns();
    }

    @Override
    public Residuals check(Solution solution) {
        Checks.requireLength("x", solution.columns(), columns());
        Checks.requireLength("y", solution.rows(), r.columns());
        HorizontalCheck known = check;
        if (known == null) {
            known = new HorizontalCheck(feasibilityProgram().matrix(), a, weights);
            check = known;
        }
        return known.measure(solution);
    }

    @Override
    public boolean isProvedInfeasibleBy(double[] ray, double tolerance) {
        return feasibilityProgram().isProvedInfeasibleBy(ray, tolerance);
    }

    /** Returns the linear constraints on (x, s, y), as a program with no objective. */
    public Program feasibilityProgram() {
        int size = 2 * columns() + r.columns();
        return Program.minimize(new double[size])
                .subjectTo(
                        Blocks.sideBySide(Blocks.sideBySide(p, q), r),
                        Vectors.of(a.length, i -> Bounds.asLower(a[i])),
                        Vectors.of(a.length, i -> Bounds.asUpper(a[i])))
                .bounds(
                        Vectors.of(size, j -> j < 2 * columns() ? 0 : Double.NEGATIVE_INFINITY),
                        Vectors.filled(size, Double.POSITIVE_INFINITY))
                .build();
    }

    @Override
    public String toString() {
        return (isWeighted() ? "Weighted" : "Horizontal") + " LCP with " + columns() + " pairs, " + r.columns()
                + " free unknowns, " + ((long) p.nonzeros() + q.nonzeros() + r.nonzeros()) + " nonzeros";
    }
}

package dev.slackline.ipm.internal.form;

import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A horizontal LCP in bounded form, and the maps between their points. The first n columns are x, and their multipliers
 * are s. The rest depends on how much structure there is:
 *
 * <ul>
 *   <li>If each s has an equation to itself, it is eliminated, which leaves a mixed LCP in (x, y).
 *   <li>If that has the saddle shape of a program, y becomes the duals of rows, and there are normal equations.
 *   <li>Otherwise a free copy of s joins the columns.
 * </ul>
 */
public final class HorizontalForm {
    /** Entries that agree to this share differ by rounding. */
    private static final double SAME = 1e-14;

    public final BoundedForm form;
    private final HorizontalLcp lcp;
    private final int n;
    private final int m;

    public HorizontalForm(HorizontalLcp lcp, Workers workers) {
        this.lcp = lcp;
        n = lcp.columns();
        m = lcp.r().columns();
        CsrMatrix ofS = RowSubsets.withoutZeros(lcp.q()).transpose();
        boolean separate = IntStream.range(0, n).allMatch(j -> ofS.rowLength(j) == 1)
                && IntStream.range(0, n).map(ofS::column).distinct().count() == n;
        form = separate ? eliminated(ofS, workers) : embedded(workers);
        Arrays.fill(form.upper, Double.POSITIVE_INFINITY);
        Arrays.fill(form.lower, n, form.columns, Double.NEGATIVE_INFINITY);
        if (lcp.isWeighted() || hasFreeColumns()) {
            form.markHorizontal(lcp.weights());
        }
    }

    /** Tells whether H is the problem's own matrix, so that it is semidefinite if the problem is monotone. */
    public boolean showsMonotonicity() {
        return form.columns == n && m == 0;
    }

    /** Tells whether the Newton matrix has the zero diagonal blocks of free unknowns. */
    public boolean hasFreeColumns() {
        return form.columns > n;
    }

    public Solution solution(Iterate iterate) {
        double[] y = form.rows > 0 ? iterate.y : Arrays.copyOfRange(iterate.x, form.columns - m, form.columns);
        return Solution.of(iterate.s, y, iterate.z);
    }

    /** Writes a point's x and y into an iterate, and returns the net multipliers. */
    public double[] load(Solution point, Iterate iterate) {
        Vectors.copy(point.x(), iterate.x);
        if (form.columns == 2 * n + m) {
            System.arraycopy(point.z(), 0, iterate.x, n, n);
        }
        System.arraycopy(point.y(), 0, form.rows > 0 ? iterate.y : iterate.x, form.rows > 0 ? 0 : form.columns - m, m);
        return Arrays.copyOf(point.z(), form.columns);
    }

    /** H = [0 I 0; P Q R]. */
    private BoundedForm embedded(Workers workers) {
        CsrMatrix copies =
                Blocks.beside(Blocks.beside(CsrMatrix.zero(n, n), Blocks.scalar(n, 1)), CsrMatrix.zero(n, m));
        CsrMatrix h = Blocks.above(copies, lcp.feasibilityProgram().matrix());
        double[] a = lcp.rightHandSide();
        return withoutRows(h, Vectors.of(h.rows(), i -> i < n ? 0 : -a[i - n]), workers);
    }

    /** Puts each s's equation in its place, solved for s, and the other equations after them. */
    private BoundedForm eliminated(CsrMatrix ofS, Workers workers) {
        BitSet owned = new BitSet();
        IntStream.range(0, n).map(ofS::column).forEach(owned::set);
        int[] order = IntStream.concat(
                        IntStream.range(0, n).map(ofS::column),
                        IntStream.range(0, n + m).filter(i -> !owned.get(i)))
                .toArray();
        double[] factors = Vectors.of(n + m, i -> i < n ? -1 / ofS.value(i) : 1);
        CsrMatrix p = RowSubsets.selecting(lcp.p(), order).scaled(factors, Vectors.filled(n, 1));
        CsrMatrix r = RowSubsets.selecting(lcp.r(), order).scaled(factors, Vectors.filled(m, 1));
        double[] a = lcp.rightHandSide();
        double[] offset = Vectors.of(n + m, i -> -factors[i] * a[order[i]]);
        BoundedForm saddle = m > 0 ? asProgram(p, r, offset, workers) : null;
        return saddle != null ? saddle : withoutRows(Blocks.sideBySide(p, r), offset, workers);
    }

    /** Returns null unless s = Hx + c - A'y with a symmetric H, and the other equations are multiples of Ax = b. */
    private @Nullable BoundedForm asProgram(CsrMatrix p, CsrMatrix r, double[] offset, Workers workers) {
        CsrMatrix h = RowSubsets.withoutZeros(RowSubsets.selecting(p, Vectors.identity(n)));
        CsrMatrix a = RowSubsets.selecting(r, Vectors.identity(n))
                .scaled(Vectors.filled(n, -1), Vectors.filled(m, 1))
                .transpose();
        CsrMatrix lowerRows = RowSubsets.selecting(p, IntStream.range(n, n + m).toArray());
        double[] multiples = Vectors.of(m, i -> a.hasPatternOf(lowerRows) ? multiple(lowerRows, a, i) : Double.NaN);
        if (r.rowStart(n) < r.nonzeros() || Double.isNaN(Vectors.maxAbs(multiples)) || !Operators.isSymmetric(h)) {
            return null;
        }
        BoundedForm program = new BoundedForm(h, a, workers);
        System.arraycopy(offset, 0, program.cost, 0, n);
        Arrays.setAll(program.rightHandSide, i -> -offset[n + i] / multiples[i]);
        return program;
    }

    /** Returns the factor between two rows of one pattern, or NaN if there is none. */
    private static double multiple(CsrMatrix one, CsrMatrix other, int row) {
        double factor = one.rowLength(row) == 0 ? 1 : one.value(one.rowStart(row)) / other.value(one.rowStart(row));
        for (int k = one.rowStart(row); k < one.rowEnd(row); k++) {
            if (!(Math.abs(one.value(k) - factor * other.value(k)) < SAME * Math.abs(one.value(k)))) {
                return Double.NaN;
            }
        }
        return factor;
    }

    private static BoundedForm withoutRows(LinearOperator h, double[] offset, Workers workers) {
        BoundedForm mixed = new BoundedForm(h, CsrMatrix.zero(0, h.rows()), workers);
        Vectors.copy(offset, mixed.cost);
        return mixed;
    }
}

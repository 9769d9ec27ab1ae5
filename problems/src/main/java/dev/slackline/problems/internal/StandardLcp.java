package dev.slackline.problems.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Operators;
import dev.slackline.sparse.internal.Vectors;

/**
 * A boxed LCP rewritten with the bounds 0 and infinity, as x = origin + Tu. Each finite bound becomes an origin, a free
 * variable a difference of two, and a second bound a complementary pair of its own:
 *
 * <pre>
 *   [ T'MT  E ] [ u ]   [ T'(M origin + q) ]
 *   [ -E'   0 ] [ v ] + [ upper - lower    ]
 * </pre>
 */
public final class StandardLcp {
    private final double[] origin;

    /** [T 0]. */
    private final CsrMatrix embedding;

    private final CsrMatrix matrix;
    private final double[] offset;

    public StandardLcp(Lcp lcp) {
        int n = lcp.columns();
        origin = Vectors.of(n, j -> originOf(lcp.lower(j), lcp.upper(j)));
        RowBuilder directions = new RowBuilder(n, n);
        IntList twoSided = new IntList();
        DoubleList widths = new DoubleList();
        for (int j = 0, count = 0; j < n; j++) {
            double width = lcp.upper(j) - lcp.lower(j);
            if (width > 0 && Double.isFinite(width)) {
                twoSided.add(count);
                widths.add(width);
            }
            for (int sign = 1; sign >= -1; sign -= 2) {
                if (origin[j] != (sign > 0 ? lcp.upper(j) : lcp.lower(j))) {
                    directions.add(j, sign);
                    directions.endRow();
                    count++;
                }
            }
        }
        for (int k = 0; k < twoSided.size(); k++) {
            directions.endRow();
        }
        CsrMatrix transposed = directions.build();
        embedding = transposed.transpose();
        CsrMatrix m = Operators.toMatrix(lcp.operator());
        matrix = withSecondBounds(transposed.times(m).times(embedding), twoSided);
        double[] slackAtOrigin = Vectors.of(n, j -> m.rowDot(j, origin) + lcp.offset(j));
        int firstWidth = matrix.rows() - widths.size();
        offset = Vectors.of(
                matrix.rows(), k -> k < firstWidth ? transposed.rowDot(k, slackAtOrigin) : widths.get(k - firstWidth));
    }

    public CsrMatrix matrix() {
        return matrix;
    }

    public double[] offset() {
        return offset.clone();
    }

    /** Returns the boxed problem's x for a point of the standard one. */
    public double[] restore(double[] u) {
        return Vectors.of(origin.length, j -> origin[j] + embedding.rowDot(j, u));
    }

    private static double originOf(double lower, double upper) {
        if (Double.isFinite(lower)) {
            return lower;
        }
        return Double.isFinite(upper) ? upper : 0;
    }

    private static CsrMatrix withSecondBounds(CsrMatrix core, IntList twoSided) {
        int size = core.rows();
        TripletBuilder whole = CsrMatrix.builder(size, size);
        for (int i = 0; i < size; i++) {
            for (int k = core.rowStart(i); k < core.rowEnd(i); k++) {
                whole.add(i, core.column(k), core.value(k));
            }
        }
        for (int k = 0; k < twoSided.size(); k++) {
            int multiplier = size - twoSided.size() + k;
            whole.add(twoSided.get(k), multiplier, 1).add(multiplier, twoSided.get(k), -1);
        }
        return whole.build();
    }
}

package dev.slackline.problems.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Blocks;
import dev.slackline.sparse.internal.Operators;
import dev.slackline.sparse.internal.Vectors;

/**
 * A boxed LCP rewritten with the bounds 0 and infinity, through an {@link OrthantMap}. A second bound becomes a
 * complementary pair of its own:
 *
 * <pre>
 *   [ T'MT  E ] [ u ]   [ T'(M origin + q) ]
 *   [ -E'   0 ] [ v ] + [ upper - lower    ]
 * </pre>
 */
public final class StandardLcp {
    private final OrthantMap map;
    private final CsrMatrix matrix;
    private final double[] offset;

    public StandardLcp(Lcp lcp) {
        map = new OrthantMap(lcp.columns(), lcp::lower, lcp::upper);
        CsrMatrix transposed = map.embedding().transpose();
        CsrMatrix m = Operators.toMatrix(lcp.operator());
        double[] origin = map.origin();
        double[] slackAtOrigin = Vectors.of(origin.length, j -> m.rowDot(j, origin) + lcp.offset(j));
        offset = Vectors.of(transposed.rows(), k -> transposed.rowDot(k, slackAtOrigin));
        TripletBuilder secondBounds = CsrMatrix.builder(offset.length, offset.length);
        double[] widths = map.widths();
        for (int k = 0; k < widths.length; k++) {
            secondBounds.add(map.limitedBy(k), map.addedBy(k), 1).add(map.addedBy(k), map.limitedBy(k), -1);
            offset[map.addedBy(k)] = widths[k];
        }
        matrix = Blocks.sum(transposed.times(m).times(map.embedding()), secondBounds.build());
    }

    public CsrMatrix matrix() {
        return matrix;
    }

    public double[] offset() {
        return offset.clone();
    }

    /** Returns the boxed problem's x for a point of the standard one. */
    public double[] restore(double[] u) {
        return map.restore(u);
    }
}

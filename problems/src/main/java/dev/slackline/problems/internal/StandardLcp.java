package dev.slackline.problems.internal;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.function.IntToDoubleFunction;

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

    public StandardLcp(
            LinearOperator operator, IntToDoubleFunction q, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        map = new OrthantMap(operator.columns(), lower, upper);
        CsrMatrix transposed = map.embedding().transpose();
        CsrMatrix m = Operators.toMatrix(operator);
        double[] origin = map.origin();
        double[] slackAtOrigin = Vectors.of(origin.length, j -> m.rowDot(j, origin) + q.applyAsDouble(j));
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

package dev.slackline.problems.internal;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.IntToDoubleFunction;

/**
 * Variables with any bounds, written as origin + Tu with u &ge; 0. Each finite bound becomes an origin, and a free
 * variable a difference of two. A second bound adds an element at the end of u, whose column of T is empty.
 */
public final class OrthantMap {
    private final double[] origin;
    private final CsrMatrix embedding;
    private final IntList twoSided = new IntList();
    private final DoubleList widths = new DoubleList();

    public OrthantMap(int n, IntToDoubleFunction lowerBound, IntToDoubleFunction upperBound) {
        double[] lower = Vectors.of(n, lowerBound);
        double[] upper = Vectors.of(n, upperBound);
        origin = Vectors.of(n, j -> originOf(lower[j], upper[j]));
        RowBuilder directions = new RowBuilder(n, n);
        for (int j = 0, count = 0; j < n; j++) {
            double width = upper[j] - lower[j];
            if (width != 0 && Double.isFinite(width)) {
                twoSided.add(count);
                widths.add(width);
            }
            for (int sign = 1; sign >= -1; sign -= 2) {
                if (origin[j] != (sign > 0 ? upper[j] : lower[j])) {
                    directions.add(j, sign);
                    directions.endRow();
                    count++;
                }
            }
        }
        for (int k = 0; k < twoSided.size(); k++) {
            directions.endRow();
        }
        embedding = directions.build().transpose();
    }

    public double[] origin() {
        return origin.clone();
    }

    /** Returns T. */
    public CsrMatrix embedding() {
        return embedding;
    }

    /** Returns the distance between the bounds of each variable that has two. */
    public double[] widths() {
        return widths.toArray();
    }

    /** Returns the element of u that a second bound limits. */
    public int limitedBy(int secondBound) {
        return twoSided.get(secondBound);
    }

    /** Returns the element of u that a second bound adds. */
    public int addedBy(int secondBound) {
        return embedding.columns() - twoSided.size() + secondBound;
    }

    public double[] restore(double[] u) {
        return Vectors.of(origin.length, j -> origin[j] + embedding.rowDot(j, u));
    }

    private static double originOf(double lower, double upper) {
        if (Double.isFinite(lower)) {
            return lower;
        }
        return Double.isFinite(upper) ? upper : 0;
    }
}

package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;

/** The borders that are worth an analysis. Each is given by the length of the longest column outside it. */
final class Borders {
    static final int NONE = Integer.MAX_VALUE;
    static final int ALL = 1;

    // A column is dense if it is this many times as long as the mean, and longer than the minimum.
    private static final double DENSE_RATIO = 8;
    private static final int SHORTEST_DENSE = 40;

    // Columns that link blocks need not be dense. They are this many times as long as the mean, and few beside the
    // rows.
    private static final double LINKING_RATIO = 3;
    private static final double LINKING_SHARE = 0.1;

    private Borders() {}

    /** Returns the candidates, likeliest first. */
    static int[] candidates(CsrMatrix columns) {
        int rows = columns.columns();
        long spanning = countLongerThan(columns, ALL);
        int dense = denseLength(columns);
        IntList found = new IntList();
        if (spanning < rows / 2 || (spanning < rows && meanLength(columns) > 2 * SHORTEST_DENSE)) {
            found.add(ALL);
        } else if (countLongerThan(columns, dense) > 0) {
            found.add(dense);
        }
        found.add(NONE);
        if (spanning < rows && found.size() == 1) {
            found.add(ALL);
        }
        return found.toArray();
    }

    /** Returns the border of the columns that seem to link blocks, or {@link #NONE}. */
    static int linking(CsrMatrix columns) {
        int longest = (int) (LINKING_RATIO * meanLength(columns));
        long count = countLongerThan(columns, longest);
        return count > 0 && count <= LINKING_SHARE * columns.columns() ? longest : NONE;
    }

    static int denseLength(CsrMatrix columns) {
        return (int) Math.max(SHORTEST_DENSE, DENSE_RATIO * meanLength(columns));
    }

    /** Slacks and other columns with one entry do not count. */
    private static double meanLength(CsrMatrix columns) {
        double entries = 0;
        for (int j = 0; j < columns.rows(); j++) {
            entries += columns.rowLength(j) > 1 ? columns.rowLength(j) : 0;
        }
        return entries / Math.max(1, countLongerThan(columns, 1));
    }

    private static long countLongerThan(CsrMatrix columns, int length) {
        long count = 0;
        for (int j = 0; j < columns.rows(); j++) {
            count += columns.rowLength(j) > length ? 1 : 0;
        }
        return count;
    }
}

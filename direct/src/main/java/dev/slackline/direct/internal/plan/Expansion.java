package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.DisjointSets;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Tells, for the cost of a few products, that AA' has no small separators, which an ordering would take hundreds to find
 * out. The graph is searched breadth first. In an expander one level holds most of it, as it does in a tree; but the
 * rows from that level on still hang together.
 */
public final class Expansion {
    /** Networks of real layouts reach two thirds, and still have cheap factors. */
    private static final double WIDE_SHARE = 0.75;

    /** Rows with this many times the mean number of entries join everything, and an ordering would set them aside. */
    private static final double HUB_RATIO = 8;

    private static final int UNREACHED = -1;

    private final CsrMatrix rows;
    private final CsrMatrix columns;
    private final int longestColumn;
    private final double longestRow;
    private final int[] depths;
    private int widestLevel;
    private int width;

    private Expansion(CsrMatrix rows, CsrMatrix columns) {
        this.rows = rows;
        this.columns = columns;
        longestColumn = Borders.denseLength(columns);
        longestRow = HUB_RATIO * rows.nonzeros() / rows.rows();
        depths = Vectors.filledInts(rows.rows(), UNREACHED);
    }

    /** Returns about the work of factoring AA' if it is an expander, and otherwise 0. It is a guess, not a bound. */
    public static double factorWork(CsrMatrix rows, CsrMatrix columns) {
        if (rows.nonzeros() == 0) {
            return 0;
        }
        Expansion graph = new Expansion(rows, columns);
        graph.search(rows.rows() / 2);
        double wide = WIDE_SHARE * rows.rows();
        return graph.width > wide && graph.largestOuterPart() > wide
                ? Math.pow(graph.width, 3) / 3 / FactorPlan.FLOPS_PER_UNIT
                : 0;
    }

    private void search(int root) {
        boolean[] followed = new boolean[columns.rows()];
        IntList queue = new IntList();
        queue.add(root);
        depths[root] = 0;
        for (int head = 0, level = 0; head < queue.size(); level++) {
            int end = queue.size();
            if (end - head > width) {
                width = end - head;
                widestLevel = level;
            }
            for (; head < end; head++) {
                follow(queue.get(head), followed, queue);
            }
        }
    }

    private void follow(int row, boolean[] followed, IntList queue) {
        for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
            int column = rows.column(k);
            if (followed[column] || columns.rowLength(column) > longestColumn) {
                continue;
            }
            followed[column] = true;
            for (int l = columns.rowStart(column); l < columns.rowEnd(column); l++) {
                int other = columns.column(l);
                if (depths[other] == UNREACHED && rows.rowLength(other) <= longestRow) {
                    depths[other] = depths[row] + 1;
                    queue.add(other);
                }
            }
        }
    }

    /** Returns the most rows that are connected without those before the widest level. */
    private int largestOuterPart() {
        DisjointSets parts = new DisjointSets(depths.length);
        for (int j = 0; j < columns.rows(); j++) {
            int earlier = -1;
            for (int k = columns.rowStart(j); k < columns.rowEnd(j) && columns.rowLength(j) <= longestColumn; k++) {
                int row = columns.column(k);
                if (depths[row] >= widestLevel) {
                    parts.join(earlier < 0 ? row : earlier, row);
                    earlier = row;
                }
            }
        }
        int[] sizes = new int[depths.length];
        for (int i = 0; i < depths.length; i++) {
            sizes[parts.first(i)]++;
        }
        return Arrays.stream(sizes).max().orElse(0);
    }
}

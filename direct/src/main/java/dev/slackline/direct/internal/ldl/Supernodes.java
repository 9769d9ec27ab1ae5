package dev.slackline.direct.internal.ldl;

import dev.slackline.direct.internal.ordering.EliminationTree;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Groups the columns of a factor into supernodes, which are stored dense, and cuts the wide ones into panels.
 *
 * <p>A child joins its parent when the stored zeros cost less than scattering the child's update would. Costs are in
 * multiply-adds of the dense kernel.
 */
final class Supernodes {
    static final int WIDEST_PANEL = 128;

    /** Scattering one entry of an update. */
    private static final double SCATTER_COST = 10;

    /** Clearing a stored zero, and reading it in every solve. */
    private static final double ZERO_COST = 60;

    /** Visiting a supernode at all. */
    private static final double VISIT_COST = 500;

    /** The vertex of each column. */
    final int[] order;

    /** The first column of each panel, and then the number of columns. */
    final int[] panelStarts;

    Supernodes(EliminationTree tree) {
        int[] top = merge(tree);
        Buckets byTop = Buckets.of(top, top.length);
        order = new int[top.length];
        Arrays.setAll(order, j -> tree.vertex(byTop.item(j)));
        IntList starts = new IntList();
        for (int supernode = 0; supernode < top.length; supernode++) {
            for (int j = byTop.start(supernode); j < byTop.end(supernode); j += WIDEST_PANEL) {
                starts.add(j);
            }
        }
        starts.add(top.length);
        panelStarts = starts.toArray();
    }

    /** Returns for each column the last column of its supernode. */
    private static int[] merge(EliminationTree tree) {
        int n = tree.size();
        int[] top = Vectors.identity(n);
        int[] width = new int[n];
        boolean[] continued = new boolean[n];
        for (int j = n - 1; j >= 0; j--) {
            int parent = tree.parent(j);
            if (parent != EliminationTree.ROOT && !continued[parent] && tree.height(j) == tree.height(parent) + 1) {
                continued[parent] = true;
                top[j] = top[parent];
            }
            width[top[j]]++;
        }
        for (int j = 0; j < n; j++) {
            if (top[j] == j && tree.parent(j) != EliminationTree.ROOT) {
                int parent = top[tree.parent(j)];
                if (pays(width[j], tree.height(j) - 1, width[parent] + tree.height(parent) - 1)) {
                    top[j] = parent;
                    width[parent] += width[j];
                }
            }
        }
        for (int j = n - 1; j >= 0; j--) {
            top[j] = top[top[j]];
        }
        return top;
    }

    private static boolean pays(double childWidth, double childRows, double parentHeight) {
        double zeros = childWidth * (parentHeight - childRows);
        double cost = zeros * (ZERO_COST + (parentHeight + childRows) / 2);
        return cost < VISIT_COST + SCATTER_COST * childRows * childRows / 2;
    }
}

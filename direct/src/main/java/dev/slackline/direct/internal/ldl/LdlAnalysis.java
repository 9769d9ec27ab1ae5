package dev.slackline.direct.internal.ldl;

import dev.slackline.direct.internal.ordering.EliminationTree;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.KeyedLists;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/**
 * All that an LDL' factorization knows before it sees values: the order, the panels, and which updates which. It is
 * immutable and serves any number of factorizations of one pattern.
 *
 * <p>A panel is a dense block stored row by row: first the square of its own columns, then the rows below.
 */
public final class LdlAnalysis {
    final int[] order;
    final int[] panelStarts;

    /** The rows of each panel in increasing order, its own columns first. */
    final SparsePattern rows;

    /** Where each panel's values begin. */
    final int[] offsets;

    /** The matrix entries of each panel, and for each entry its place among the values. */
    final Buckets entriesByPanel;

    final int[] entryPlaces;

    /** The updates that each panel receives; for each update its source panel and that panel's first row in it. */
    final Buckets updatesByTarget;

    final int[] updateSources;
    final int[] updateFirstRows;

    /** The parent of each panel, or -1. */
    final int[] parents;

    /**
     * Lays out the factor of a symmetric matrix.
     *
     * @param pattern the matrix; only entries on and below the diagonal count
     * @param tree the elimination tree of {@code pattern.graph()}
     */
    public LdlAnalysis(SparsePattern pattern, EliminationTree tree) {
        Supernodes supernodes = new Supernodes(tree);
        order = supernodes.order;
        panelStarts = supernodes.panelStarts;
        int[] panelOf = new int[order.length];
        for (int panel = 0; panel < panels(); panel++) {
            Arrays.fill(panelOf, panelStarts[panel], panelStarts[panel + 1], panel);
        }
        int[] entryRows = new int[pattern.entries()];
        int[] entryColumns = new int[pattern.entries()];
        entriesByPanel = permuteEntries(pattern, panelOf, entryRows, entryColumns);
        parents = new int[panels()];
        rows = findRows(panelOf, entryRows);
        offsets = new int[panels() + 1];
        for (int panel = 0; panel < panels(); panel++) {
            offsets[panel + 1] = IntList.arrayLength(offsets[panel] + (long) width(panel) * rows.length(panel));
        }
        entryPlaces = placeEntries(entryRows, entryColumns);

        IntList targets = new IntList();
        IntList sources = new IntList();
        IntList firstRows = new IntList();
        for (int panel = 0; panel < panels(); panel++) {
            for (int k = rows.start(panel) + width(panel); k < rows.end(panel); k++) {
                if (panelOf[rows.index(k)] != panelOf[rows.index(k - 1)]) {
                    targets.add(panelOf[rows.index(k)]);
                    sources.add(panel);
                    firstRows.add(k - rows.start(panel));
                }
            }
        }
        updatesByTarget = Buckets.of(targets.toArray(), panels());
        updateSources = sources.toArray();
        updateFirstRows = firstRows.toArray();
    }

    public int size() {
        return order.length;
    }

    /** Returns how many values the factor stores. */
    public int storedEntries() {
        return offsets[panels()];
    }

    /** Returns the place of each row in the order of elimination. */
    public int[] positions() {
        return Vectors.inverse(order);
    }

    int panels() {
        return panelStarts.length - 1;
    }

    int width(int panel) {
        return panelStarts[panel + 1] - panelStarts[panel];
    }

    private Buckets permuteEntries(SparsePattern pattern, int[] panelOf, int[] entryRows, int[] entryColumns) {
        int[] position = positions();
        int[] entryPanels = new int[pattern.entries()];
        for (int i = 0; i < pattern.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                int j = pattern.index(k);
                entryRows[k] = Math.max(position[i], position[j]);
                entryColumns[k] = Math.min(position[i], position[j]);
                entryPanels[k] = j <= i ? panelOf[entryColumns[k]] : -1;
            }
        }
        return Buckets.of(entryPanels, panels());
    }

    /** A panel's rows are those of its matrix entries and those that its children have below it. */
    private SparsePattern findRows(int[] panelOf, int[] entryRows) {
        int[] starts = new int[panels() + 1];
        IntList found = new IntList();
        int[] seenIn = Vectors.filledInts(size(), -1);
        KeyedLists children = new KeyedLists(panels(), panels());
        for (int panel = 0; panel < panels(); panel++) {
            for (int j = panelStarts[panel]; j < panelStarts[panel + 1]; j++) {
                addOnce(j, panel, seenIn, found);
            }
            int below = found.size();
            for (int child = children.first(panel); child != KeyedLists.NONE; child = children.next(child)) {
                for (int k = starts[child] + width(child); k < starts[child + 1]; k++) {
                    addOnce(found.get(k), panel, seenIn, found);
                }
            }
            for (int k = entriesByPanel.start(panel); k < entriesByPanel.end(panel); k++) {
                addOnce(entryRows[entriesByPanel.item(k)], panel, seenIn, found);
            }
            found.sort(below, found.size());
            starts[panel + 1] = found.size();
            parents[panel] = below < found.size() ? panelOf[found.get(below)] : -1;
            if (parents[panel] >= 0) {
                children.put(panel, parents[panel]);
            }
        }
        return new SparsePattern(starts, found.toArray());
    }

    private static void addOnce(int row, int panel, int[] seenIn, IntList found) {
        if (seenIn[row] != panel) {
            seenIn[row] = panel;
            found.add(row);
        }
    }

    private int[] placeEntries(int[] entryRows, int[] entryColumns) {
        int[] places = new int[entryRows.length];
        int[] rowPlace = new int[size()];
        for (int panel = 0; panel < panels(); panel++) {
            placeRows(panel, rowPlace);
            for (int k = entriesByPanel.start(panel); k < entriesByPanel.end(panel); k++) {
                int entry = entriesByPanel.item(k);
                places[k] = rowPlace[entryRows[entry]] + entryColumns[entry] - panelStarts[panel];
            }
        }
        return places;
    }

    /** Writes, for each row of a panel, where its values begin. */
    void placeRows(int panel, int[] rowPlace) {
        int width = width(panel);
        int place = offsets[panel];
        for (int k = rows.start(panel); k < rows.end(panel); k++, place += width) {
            rowPlace[rows.index(k)] = place;
        }
    }
}

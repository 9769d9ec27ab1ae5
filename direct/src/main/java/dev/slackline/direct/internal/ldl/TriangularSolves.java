package dev.slackline.direct.internal.ldl;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Forward and back substitution with the panels of L D U. Disjoint subtrees run side by side, in a fixed number of
 * groups. Above them, in the <em>top</em> of the tree, the rows of a tall panel are shared out instead. Partial sums are
 * added in a fixed order, so the threads do not affect the bits.
 */
final class TriangularSolves {
    private static final Loops LOOPS = Loops.FASTEST;

    /** Enough for the threads of a desktop. Each group costs a pass over the top's columns. */
    private static final int GROUPS = 8;

    /** Entries of the factor that are worth handing to another thread: some microseconds of work. */
    private static final int CHUNK_ENTRIES = 8192;

    /** Visiting a row of a panel takes as long as reading this many of its entries. */
    private static final int ROW_COST = 6;

    private final LdlAnalysis analysis;
    private final SparsePattern rows;
    private final double[] lower;
    private final double[] upper;
    private final double[] pivots;
    private final Workers workers;

    /** The panels of each group, and then those of the top. */
    private final Buckets panels;

    private final int groups;
    private final int[] topColumns;

    /** The permuted vector, followed by each group's own updates to the top's columns. */
    private final double[] work;

    /** Where in {@link #work} the forward update of each panel row goes. */
    private final int[] targets;

    private final double[] partialSums;
    private final IntConsumer forwardGroup = this::forwardGroup;
    private final IntConsumer backwardGroup = this::backwardGroup;
    private final Workers.RangeTask forwardChunk = this::forwardChunk;
    private final Workers.RangeSum backwardChunk = this::backwardChunk;
    private int sharedPanel;

    TriangularSolves(LdlAnalysis analysis, double[] lower, double[] upper, double[] pivots, Workers workers) {
        this.analysis = analysis;
        this.lower = lower;
        this.upper = upper;
        this.pivots = pivots;
        this.workers = workers;
        rows = analysis.rows;
        int[] groupOf = new int[analysis.panels()];
        groups = assignGroups(groupOf);
        panels = Buckets.of(groupOf, groups + 1);
        IntList top = new IntList();
        int mostPartialSums = 0;
        for (int k = panels.start(groups); k < panels.end(groups); k++) {
            int panel = panels.item(k);
            for (int j = analysis.panelStarts[panel]; j < analysis.panelStarts[panel + 1] && groups > 0; j++) {
                top.add(j);
            }
            mostPartialSums = Math.max(mostPartialSums, chunks(panel) * analysis.width(panel));
        }
        topColumns = top.toArray();
        partialSums = new double[mostPartialSums];
        work = new double[IntList.arrayLength(analysis.size() + (long) groups * topColumns.length)];
        targets = findTargets(groupOf);
    }

    void solve(double[] b, double[] x) {
        int[] order = analysis.order;
        for (int j = 0; j < order.length; j++) {
            work[j] = b[order[j]];
        }
        if (groups > 0) {
            workers.runTasks(groups, forwardGroup);
            collectUpdates();
        }
        for (int k = panels.start(groups); k < panels.end(groups); k++) {
            forwardInTop(panels.item(k));
        }
        for (int j = 0; j < order.length; j++) {
            work[j] /= pivots[j];
        }
        for (int k = panels.end(groups) - 1; k >= panels.start(groups); k--) {
            backwardInTop(panels.item(k));
        }
        if (groups > 0) {
            workers.runTasks(groups, backwardGroup);
        }
        for (int j = 0; j < order.length; j++) {
            x[order[j]] = work[j];
        }
    }

    /** Returns the number of groups, which is also the group of the top. It is 0 where groups would not pay. */
    private int assignGroups(int[] groupOf) {
        double[] subtreeWork = PanelSchedule.subtreeSums(
                analysis, panel -> (double) rows.length(panel) * (analysis.width(panel) + ROW_COST));
        double total = analysis.storedEntries() + (double) ROW_COST * rows.entries();
        double limit = total / (2 * GROUPS);
        double inSubtrees = 0;
        double topWidth = 0;
        for (int panel = 0; panel < groupOf.length; panel++) {
            inSubtrees += isRootOfLightSubtree(panel, subtreeWork, limit) ? subtreeWork[panel] : 0;
            topWidth += subtreeWork[panel] > limit ? analysis.width(panel) : 0;
        }
        if (inSubtrees < 2 * GROUPS * (CHUNK_ENTRIES + topWidth)) {
            return 0;
        }
        double assigned = 0;
        for (int panel = groupOf.length - 1; panel >= 0; panel--) {
            if (isRootOfLightSubtree(panel, subtreeWork, limit)) {
                groupOf[panel] = (int) (GROUPS * (assigned + subtreeWork[panel] / 2) / inSubtrees);
                assigned += subtreeWork[panel];
            } else {
                groupOf[panel] = subtreeWork[panel] > limit ? GROUPS : groupOf[analysis.parents[panel]];
            }
        }
        return GROUPS;
    }

    private boolean isRootOfLightSubtree(int panel, double[] subtreeWork, double limit) {
        int parent = analysis.parents[panel];
        return subtreeWork[panel] <= limit && (parent < 0 || subtreeWork[parent] > limit);
    }

    private int[] findTargets(int[] groupOf) {
        int[] placeInTop = Vectors.filledInts(analysis.size(), -1);
        for (int t = 0; t < topColumns.length; t++) {
            placeInTop[topColumns[t]] = t;
        }
        int[] found = new int[rows.entries()];
        for (int panel = 0; panel < groupOf.length; panel++) {
            int ownUpdates = analysis.size() + groupOf[panel] * topColumns.length;
            for (int k = rows.start(panel); k < rows.end(panel); k++) {
                int place = placeInTop[rows.index(k)];
                found[k] = groupOf[panel] < groups && place >= 0 ? ownUpdates + place : rows.index(k);
            }
        }
        return found;
    }

    private void collectUpdates() {
        for (int place = analysis.size(); place < work.length; ) {
            for (int column : topColumns) {
                work[column] += work[place];
                work[place++] = 0;
            }
        }
    }

    private void forwardGroup(int group) {
        for (int k = panels.start(group); k < panels.end(group); k++) {
            forward(panels.item(k), 1, rows.length(panels.item(k)));
        }
    }

    private void backwardGroup(int group) {
        for (int k = panels.end(group) - 1; k >= panels.start(group); k--) {
            backward(panels.item(k));
        }
    }

    private void forwardInTop(int panel) {
        if (chunks(panel) < 2) {
            forward(panel, 1, rows.length(panel));
            return;
        }
        sharedPanel = panel;
        forward(panel, 1, analysis.width(panel));
        workers.forEach(rowsBelow(panel), chunkRows(panel), forwardChunk);
    }

    private void backwardInTop(int panel) {
        if (chunks(panel) < 2) {
            backward(panel);
            return;
        }
        sharedPanel = panel;
        int width = analysis.width(panel);
        workers.sum(rowsBelow(panel), chunkRows(panel), backwardChunk);
        for (int chunk = 0; chunk < chunks(panel); chunk++) {
            LOOPS.addScaled(1, partialSums, chunk * width, work, analysis.panelStarts[panel], width);
        }
        backwardInTriangle(panel);
    }

    private void forwardChunk(int from, int to) {
        int width = analysis.width(sharedPanel);
        forward(sharedPanel, width + from, width + to);
    }

    private double backwardChunk(int from, int to) {
        int width = analysis.width(sharedPanel);
        int place = from / chunkRows(sharedPanel) * width;
        Arrays.fill(partialSums, place, place + width, 0);
        subtractRows(sharedPanel, width + from, width + to, partialSums, place);
        return 0;
    }

    private int rowsBelow(int panel) {
        return rows.length(panel) - analysis.width(panel);
    }

    private int chunkRows(int panel) {
        return CHUNK_ENTRIES / analysis.width(panel);
    }

    private int chunks(int panel) {
        return (rowsBelow(panel) + chunkRows(panel) - 1) / chunkRows(panel);
    }

    private void forward(int panel, int fromRow, int toRow) {
        int first = analysis.panelStarts[panel];
        int width = analysis.width(panel);
        int start = rows.start(panel);
        int offset = analysis.offsets[panel];
        if (width == 1) {
            double known = work[first];
            for (int i = fromRow; i < toRow; i++) {
                work[targets[start + i]] -= lower[offset + i] * known;
            }
            return;
        }
        for (int i = fromRow; i < toRow; i++) {
            work[targets[start + i]] -= LOOPS.dot(lower, offset + i * width, work, first, Math.min(i, width));
        }
    }

    private void backward(int panel) {
        int first = analysis.panelStarts[panel];
        int width = analysis.width(panel);
        if (width > 1) {
            subtractRows(panel, width, rows.length(panel), work, first);
            backwardInTriangle(panel);
            return;
        }
        int start = rows.start(panel);
        int offset = analysis.offsets[panel];
        double sum = 0;
        for (int i = 1; i < rows.length(panel); i++) {
            sum += upper[offset + i] * work[rows.index(start + i)];
        }
        work[first] -= sum;
    }

    /** Subtracts rows below the triangle, each times its known unknown. */
    private void subtractRows(int panel, int fromRow, int toRow, double[] sums, int place) {
        int width = analysis.width(panel);
        int start = rows.start(panel);
        int offset = analysis.offsets[panel];
        int i = fromRow;
        for (; i + 4 <= toRow; i += 4) {
            LOOPS.addFourRows(
                    -work[rows.index(start + i)],
                    -work[rows.index(start + i + 1)],
                    -work[rows.index(start + i + 2)],
                    -work[rows.index(start + i + 3)],
                    upper,
                    offset + i * width,
                    sums,
                    place,
                    width);
        }
        for (; i < toRow; i++) {
            LOOPS.addScaled(-work[rows.index(start + i)], upper, offset + i * width, sums, place, width);
        }
    }

    private void backwardInTriangle(int panel) {
        int first = analysis.panelStarts[panel];
        int width = analysis.width(panel);
        for (int i = width - 1; i > 0; i--) {
            LOOPS.addScaled(-work[first + i], upper, analysis.offsets[panel] + i * width, work, first, i);
        }
    }
}

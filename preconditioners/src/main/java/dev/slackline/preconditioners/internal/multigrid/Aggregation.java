package dev.slackline.preconditioners.internal.multigrid;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSlices;
import java.util.function.IntConsumer;

/** Groups strongly coupled unknowns of one component, and makes the smoothed prolongation from the groups. */
final class Aggregation {
    /** A coupling is strong above this share of the two diagonals' geometric mean. It halves with each level. */
    private static final double STRENGTH = 0.06;

    /** The damping 4/3 over the spectral radius, which is about 2 for a diagonally dominant matrix. */
    private static final double DAMPING = 2.0 / 3;

    /** About what a row of the prolongation holds. */
    private static final int ENTRIES_PER_ROW = 4;

    private static final int FREE = -1;
    private static final int ISOLATED = -2;

    private final CsrMatrix matrix;
    private final Workers workers;
    private final int[] components;
    private final boolean[] strong;
    private final int[] group;
    private int groups;

    Aggregation(CsrMatrix matrix, int[] components, int depth, Workers workers) {
        this.components = components;
        this.matrix = matrix;
        this.workers = workers;
        strong = new boolean[matrix.nonzeros()];
        group = Vectors.filledInts(matrix.rows(), ISOLATED);
        double[] diagonal = new double[group.length];
        double threshold = Math.scalb(STRENGTH * STRENGTH, -2 * depth);
        forEachRow(i -> diagonal[i] = matrix.get(i, i));
        forEachRow(i -> markStrong(i, diagonal, threshold));
        groupNeighbourhoods();
        int[] founded = group.clone();
        forEachRow(i -> group[i] = founded[i] == FREE ? founded[strongestGroupedNeighbour(i, founded)] : founded[i]);
    }

    private void forEachRow(IntConsumer action) {
        workers.forEach(group.length, Workers.grain(group.length, matrix.nonzeros()), (from, to) -> {
            for (int i = from; i < to; i++) {
                action.accept(i);
            }
        });
    }

    private void markStrong(int i, double[] diagonal, double threshold) {
        for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
            int j = matrix.column(k);
            strong[k] = j != i
                    && components[j] == components[i]
                    && matrix.value(k) * matrix.value(k) > threshold * Math.abs(diagonal[i] * diagonal[j]);
            group[i] = strong[k] ? FREE : group[i];
        }
    }

    /** Returns the component of each group. */
    int[] coarseComponents() {
        int[] coarse = new int[groups];
        for (int i = 0; i < group.length; i++) {
            if (group[i] >= 0) {
                coarse[group[i]] = components[i];
            }
        }
        return coarse;
    }

    /** An unknown with no grouped neighbour founds a group with them all. */
    private void groupNeighbourhoods() {
        for (int i = 0; i < group.length; i++) {
            if (group[i] == FREE && strongestGroupedNeighbour(i, group) < 0) {
                group[i] = groups++;
                for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                    if (strong[k]) {
                        group[matrix.column(k)] = group[i];
                    }
                }
            }
        }
    }

    private int strongestGroupedNeighbour(int i, int[] groupOf) {
        int best = -1;
        double bestMagnitude = 0;
        for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
            if (strong[k] && groupOf[matrix.column(k)] >= 0 && Math.abs(matrix.value(k)) > bestMagnitude) {
                best = matrix.column(k);
                bestMagnitude = Math.abs(matrix.value(k));
            }
        }
        return best;
    }

    /** One damped Jacobi step on the groups' indicator vectors, with the weak couplings lumped into the diagonal. */
    CsrMatrix prolongation() {
        return RowSlices.build(group.length, groups, ENTRIES_PER_ROW, () -> this::writeProlongation, workers);
    }

    private void writeProlongation(int i, RowBuilder prolongation) {
        if (group[i] < 0) {
            return;
        }
        double lumped = 0;
        double strongSum = 0;
        for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
            lumped += strong[k] || components[matrix.column(k)] != components[i] ? 0 : matrix.value(k);
            strongSum += strong[k] ? Math.abs(matrix.value(k)) : 0;
        }
        double step = strongSum == 0 ? 0 : DAMPING / Math.max(lumped, strongSum);
        prolongation.add(group[i], 1 - step * lumped);
        for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
            if (strong[k] && group[matrix.column(k)] >= 0) {
                prolongation.add(group[matrix.column(k)], -step * matrix.value(k));
            }
        }
    }
}

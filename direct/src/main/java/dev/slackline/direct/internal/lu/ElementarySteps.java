package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.SparseColumns;

/**
 * A solve with a unit triangle, as one list of steps b[target] -= multiplier * b[source]. Most lines of a sparse factor
 * have one or two entries, and a loop for each would mispredict its end. Steps go by their sources, since a
 * run of them with one target would wait for each other.
 */
final class ElementarySteps {
    private int[] targets = {};
    private int[] sources = {};
    private double[] multipliers = {};
    private int count;

    /** Takes a triangle by columns, without its diagonal, and the element of b that each line stands for. */
    void load(SparseColumns triangle, boolean isLower, int[] elements) {
        if (targets.length < triangle.entries()) {
            targets = new int[IntList.grown(triangle.entries())];
            sources = new int[targets.length];
            multipliers = new double[targets.length];
        }
        count = 0;
        for (int turn = 0; turn < triangle.count(); turn++) {
            int column = isLower ? turn : triangle.count() - 1 - turn;
            for (int k = triangle.start(column); k < triangle.end(column); k++) {
                targets[count] = elements[triangle.index(k)];
                sources[count] = elements[column];
                multipliers[count++] = triangle.value(k);
            }
        }
    }

    int count() {
        return count;
    }

    void run(double[] b) {
        for (int k = 0; k < count; k++) {
            b[targets[k]] -= multipliers[k] * b[sources[k]];
        }
    }
}

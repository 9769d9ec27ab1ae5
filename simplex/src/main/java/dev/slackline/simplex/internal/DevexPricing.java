package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Chooses among the variables that violate something, by violation over an estimate of their edges' lengths (Harris).
 * It lists the violators, so that a step costs no pass over all variables.
 */
final class DevexPricing {
    /** Estimates that have grown past this have lost touch with the reference framework, which is then renewed. */
    private static final double LARGEST_WEIGHT = 1e8;

    private final IntToDoubleFunction violation;
    private final double[] weights;
    private final boolean[] isListed;
    private final int[] listed;
    private int count;

    /** The function gives an item's violation, or 0 if that is within the tolerance. */
    DevexPricing(int items, IntToDoubleFunction violation) {
        this.violation = violation;
        weights = Vectors.filled(items, 1);
        isListed = new boolean[items];
        listed = new int[items];
    }

    void considerAll() {
        for (int item = 0; item < listed.length; item++) {
            consider(item);
        }
    }

    void considerAll(IndexedVector changed) {
        for (int k = 0; k < changed.size(); k++) {
            consider(changed.index(k));
        }
    }

    void consider(int item) {
        if (!isListed[item] && violation.applyAsDouble(item) != 0) {
            isListed[item] = true;
            listed[count++] = item;
        }
    }

    /** Returns the best item, or {@link Tableau#NONE}. */
    int choose() {
        int best = Tableau.NONE;
        double bestScore = -1;
        for (int k = count - 1; k >= 0; k--) {
            int item = listed[k];
            double size = violation.applyAsDouble(item);
            if (size == 0) {
                isListed[item] = false;
                listed[k] = listed[--count];
            } else if (size * size > bestScore * weights[item]) {
                bestScore = size * size / weights[item];
                best = item;
            }
        }
        return best;
    }

    /** Follows a pivot on the chosen item's entry of a row or column. The successor takes over its edge. */
    void update(IndexedVector line, int chosen, int successor) {
        double weight = weights[chosen] / (line.get(chosen) * line.get(chosen));
        if (weights[chosen] > LARGEST_WEIGHT) {
            Arrays.fill(weights, 1);
            weight = 0;
        }
        for (int k = 0; k < line.size(); k++) {
            int item = line.index(k);
            double estimate = line.get(item) * line.get(item) * weight;
            weights[item] = estimate > weights[item] ? estimate : weights[item];
        }
        weights[successor] = Math.max(1, weight);
    }
}

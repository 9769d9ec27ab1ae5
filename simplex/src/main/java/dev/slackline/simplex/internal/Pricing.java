package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.sparse.internal.Selection;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Chooses among the variables that violate something, by violation over the length of their edges. The lengths are kept
 * exactly (Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming") or estimated by Devex (Harris).
 *
 * <p>It lists only the items that score above a threshold, so that a step costs no pass over all violators.
 */
final class Pricing {
    /** Estimates that have grown past this have lost touch with the reference framework, which is then renewed. */
    private static final double LARGEST_WEIGHT = 1e8;

    /** Rounding can take an updated squared length to 0 or below. */
    private static final double SMALLEST_WEIGHT = 1e-4;

    private static final int SHORTEST_LIST = 50;

    private final IntToDoubleFunction violation;

    /** The squared lengths of the edges. */
    private final double[] weights;

    /** The squared violations, as they were when last considered. */
    private final double[] squares;

    private final boolean[] isListed;
    private final int[] listed;
    private final double[] listedScores;

    /** A list of this length balances the passes over it with those that renew it. */
    private final int usualCount;

    private int count;
    private double threshold;

    /** The function gives an item's violation, or 0 if that is within the tolerance. */
    Pricing(int items, IntToDoubleFunction violation) {
        this.violation = violation;
        weights = Vectors.filled(items, 1);
        squares = new double[items];
        isListed = new boolean[items];
        listed = new int[items];
        listedScores = new double[items];
        usualCount = SHORTEST_LIST + (int) Math.sqrt(items);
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
        double size = violation.applyAsDouble(item);
        squares[item] = size * size;
        listIfAboveThreshold(item);
    }

    int violators() {
        int violators = 0;
        for (double square : squares) {
            violators += square > 0 ? 1 : 0;
        }
        return violators;
    }

    /** Returns the best item, or {@link Tableau#NONE}. */
    int choose() {
        while (true) {
            int best = bestListed();
            if (best != Tableau.NONE) {
                double square = squares[best];
                consider(best);
                if (squares[best] == square) {
                    return best;
                }
            } else if (threshold > 0) {
                threshold = 0;
                for (int item = 0; item < listed.length; item++) {
                    listIfAboveThreshold(item);
                }
            } else {
                return Tableau.NONE;
            }
        }
    }

    /** Follows a pivot on the chosen item's entry of a row or column, by Devex. The successor takes over its edge. */
    void updateEstimates(IndexedVector line, int chosen, int successor) {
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

    /**
     * Follows a dual step exactly. Row i of the inverse loses column_i / pivot times the chosen row.
     *
     * @param overlaps the products of all rows of the inverse with the chosen one
     */
    void updateLengths(IndexedVector column, int chosen, IndexedVector overlaps) {
        double chosenWeight = overlaps.get(chosen);
        double reciprocal = 1 / column.get(chosen);
        for (int k = 0; k < column.size(); k++) {
            int item = column.index(k);
            double share = column.get(item) * reciprocal;
            double weight = weights[item] + share * (share * chosenWeight - 2 * overlaps.get(item));
            weights[item] = weight > SMALLEST_WEIGHT ? weight : SMALLEST_WEIGHT;
        }
        weights[chosen] = Math.max(SMALLEST_WEIGHT, chosenWeight * reciprocal * reciprocal);
    }

    private void listIfAboveThreshold(int item) {
        if (squares[item] > threshold * weights[item] && !isListed[item]) {
            isListed[item] = true;
            listed[count++] = item;
        }
    }

    private int bestListed() {
        if (count > 2 * usualCount) {
            shorten();
        }
        int best = Tableau.NONE;
        double bestScore = 0;
        for (int k = count - 1; k >= 0; k--) {
            int item = listed[k];
            double score = score(item);
            if (!(score >= threshold && score > 0)) {
                unlist(k);
            } else if (score > bestScore) {
                bestScore = score;
                best = item;
            }
        }
        return best;
    }

    /** Raises the threshold. Of the items that tie with it, only some stay. */
    private void shorten() {
        for (int k = 0; k < count; k++) {
            listedScores[k] = score(listed[k]);
        }
        threshold = Math.max(threshold, Selection.largest(listedScores, count, usualCount));
        int ties = 0;
        for (int k = count - 1; k >= 0; k--) {
            double score = score(listed[k]);
            if (!(score > threshold || (score == threshold && ties++ < usualCount / 2))) {
                unlist(k);
            }
        }
    }

    private double score(int item) {
        return squares[item] / weights[item];
    }

    private void unlist(int place) {
        isListed[listed[place]] = false;
        listed[place] = listed[--count];
    }
}

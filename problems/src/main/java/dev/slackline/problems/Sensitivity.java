package dev.slackline.problems;

import java.util.List;
import java.util.Optional;

/**
 * How far each cost and each active bound of a linear program may move, alone, before its optimal basis changes. Within
 * its range, the objective changes at the rate of the variable's value or of the row's dual.
 *
 * @param costs for each column, the costs that leave the basis optimal
 * @param bounds for each nonbasic row, the values of its active bound that leave the basis feasible. An equation's two
 *     bounds move together, and a ranged row's other bound is ignored
 */
public record Sensitivity(List<Interval> costs, List<Optional<Interval>> bounds) {
    /** Copies the lists. */
    public Sensitivity {
        costs = List.copyOf(costs);
        bounds = List.copyOf(bounds);
    }
}

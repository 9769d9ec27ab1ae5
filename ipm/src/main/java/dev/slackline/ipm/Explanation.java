package dev.slackline.ipm;

import java.util.Optional;

/**
 * How a program ends, and why if it is infeasible.
 *
 * @param result that of the whole program. Its certificate explains an unbounded one
 * @param conflict present just if the result is {@code INFEASIBLE}
 */
public record Explanation(Result result, Optional<Conflict> conflict) {}

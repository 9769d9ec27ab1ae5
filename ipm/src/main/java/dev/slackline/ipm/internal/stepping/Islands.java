package dev.slackline.ipm.internal.stepping;

import dev.slackline.sparse.internal.DisjointSets;
import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;

/** Splits a step's constraints into groups that share no moving body. The world and fixed bodies join nothing. */
final class Islands {
    static final int FIXED = -1;

    int count;

    /** The constraints of each island in their order, those with friction first. */
    int[] starts = {};

    int[] constraints = {};

    /** Each island's number of moving bodies. */
    int[] sizes = {};

    /** Each body's number within its island, or {@link #FIXED}. */
    int[] numbers = {};

    /** The root of each inverse mass. */
    double[] rootWeights = {};

    private static final int UNSEEN = -2;

    private final DisjointSets groupsOfBodies = new DisjointSets(0);
    private int[] islandOfRoot = {};

    /** For each constraint twice its island, and one more if it has no friction. */
    private int[] groups = {};

    void find(StepData step) {
        findMovingBodies(step);
        for (int constraint = 0; constraint < step.constraints; constraint++) {
            int body = step.pairs[2 * constraint];
            int other = step.pairs[2 * constraint + 1];
            if (moves(body) && moves(other)) {
                groupsOfBodies.join(body, other);
            }
        }
        groups = Growth.atLeast(groups, step.constraints);
        constraints = Growth.atLeast(constraints, step.constraints);
        sizes = Growth.atLeast(sizes, step.constraints);
        starts = Growth.atLeast(starts, 2L * step.constraints + 2);
        count = 0;
        for (int constraint = 0; constraint < step.constraints; constraint++) {
            int island = enter(step.pairs[2 * constraint], step.pairs[2 * constraint + 1]);
            groups[constraint] = 2 * island + (step.friction[constraint] > 0 ? 0 : 1);
        }
        sortConstraints(step.constraints);
    }

    int start(int island) {
        return starts[2 * island];
    }

    /** Returns where an island's constraints without friction begin. */
    int firstBox(int island) {
        return starts[2 * island + 1];
    }

    int end(int island) {
        return starts[2 * island + 2];
    }

    boolean moves(int body) {
        return body >= 0 && numbers[body] != FIXED;
    }

    private void findMovingBodies(StepData step) {
        numbers = Growth.atLeast(numbers, step.bodies);
        groupsOfBodies.reset(step.bodies);
        islandOfRoot = Growth.atLeast(islandOfRoot, step.bodies);
        rootWeights = Growth.atLeast(rootWeights, (long) step.freedoms * step.bodies);
        for (int body = 0; body < step.bodies; body++) {
            double sum = 0;
            for (int k = step.freedoms * body; k < step.freedoms * (body + 1); k++) {
                rootWeights[k] = Math.sqrt(step.inverseMasses[k]);
                sum += step.inverseMasses[k];
            }
            numbers[body] = sum > 0 ? UNSEEN : FIXED;

            islandOfRoot[body] = UNSEEN;
        }
    }

    /** Returns the island of a constraint between two bodies, and numbers them if they are new to it. */
    private int enter(int body, int other) {
        if (!moves(body) && !moves(other)) {
            return newIsland();
        }
        int root = groupsOfBodies.first(moves(body) ? body : other);
        if (islandOfRoot[root] == UNSEEN) {
            islandOfRoot[root] = newIsland();
        }
        int island = islandOfRoot[root];
        number(body, island);
        number(other, island);
        return island;
    }

    private int newIsland() {
        sizes[count] = 0;
        return count++;
    }

    private void number(int body, int island) {
        if (body >= 0 && numbers[body] == UNSEEN) {
            numbers[body] = sizes[island]++;
        }
    }

    private void sortConstraints(int total) {
        Arrays.fill(starts, 0, 2 * count + 2, 0);
        for (int constraint = 0; constraint < total; constraint++) {
            starts[groups[constraint] + 2]++;
        }
        for (int group = 2; group < 2 * count + 2; group++) {
            starts[group] += starts[group - 1];
        }
        for (int constraint = 0; constraint < total; constraint++) {
            constraints[starts[groups[constraint] + 1]++] = constraint;
        }
    }
}

package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;

/** A variable in no row goes to the bound that its cost prefers. */
final class EmptyColumns implements Reduction {
    @Override
    public void apply(Workspace work) {
        for (int j = 0; j < work.cost.length; j++) {
            if (work.columnCounts[j] == 0 && work.isLinear(j)) {
                double best = work.cost[j] == 0
                        ? Vectors.clamp(0, work.lower[j], work.upper[j])
                        : Bounds.priced(work.cost[j], work.lower[j], work.upper[j]);
                if (Double.isFinite(best)) {
                    work.fixColumn(j, best);
                }
            }
        }
    }
}

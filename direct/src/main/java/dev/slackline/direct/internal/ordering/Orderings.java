package dev.slackline.direct.internal.ordering;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Chooses a fill-reducing ordering by the work that it predicts. */
public final class Orderings {
    // Dissection costs about as much as this many flops for each edge end and vertex. It is tried if it may win that
    // back.
    private static final double DISSECTION_FLOPS_PER_EDGE = 40_000;
    private static final double DISSECTION_FLOPS_PER_VERTEX = 400_000;

    /** A graph whose factor has this share of a dense one's flops has no small separators to find. */
    private static final double NEARLY_DENSE = 0.1;

    /** Minimum degree may overshoot a limit by this factor on a graph that dissection still brings under it. */
    private static final double DISSECTION_GAIN = 4;

    private Orderings() {}

    /**
     * Returns the better of minimum degree and, where it may pay, nested dissection; or null if the factorization
     * would cost more than {@code flopLimit}.
     *
     * @param linking so many of the first vertices may link the others, and are also tried as the last
     * @param uses how many factorizations the ordering is expected to serve
     */
    public static @Nullable EliminationTree best(
            SparsePattern graph, int linking, double flopLimit, int uses, Workers workers) {
        double dissectionFlops =
                DISSECTION_FLOPS_PER_EDGE * graph.entries() + DISSECTION_FLOPS_PER_VERTEX * graph.rows();
        boolean mayDissect = flopLimit * uses > dissectionFlops;
        double patience = mayDissect ? DISSECTION_GAIN * flopLimit : flopLimit;
        EliminationTree best = linking > 0
                ? withAndWithoutLinking(graph, linking, patience, workers)
                : byStages(graph, new int[graph.rows()], patience, workers);
        if (best == null) {
            return null;
        }
        boolean nearlyDense = best.flops() > NEARLY_DENSE * Math.pow(graph.rows(), 3) / 3;
        if (mayDissect && !nearlyDense && best.flops() * uses > dissectionFlops) {
            best = cheaper(best, byStages(graph, NestedDissection.stages(graph, workers), best.flops(), workers));
        }
        return best != null && best.flops() <= flopLimit ? best : null;
    }

    /** The two run side by side, and so each on one thread. */
    private static @Nullable EliminationTree withAndWithoutLinking(
            SparsePattern graph, int linking, double flopLimit, Workers workers) {
        @Nullable EliminationTree[] trees = new EliminationTree[2];
        workers.runTasks(trees.length, task -> {
            int[] stage = new int[graph.rows()];
            Arrays.fill(stage, 0, linking, task);
            Workers alone = Workers.serial();
            alone.stopWhen(workers::stopRequested);
            trees[task] = byStages(graph, stage, flopLimit, alone);
        });
        return cheaper(trees[0], trees[1]);
    }

    private static @Nullable EliminationTree byStages(
            SparsePattern graph, int[] stage, double flopLimit, Workers workers) {
        int[] order = MinimumDegree.order(graph, stage, flopLimit, workers);
        EliminationTree tree = order == null ? null : new EliminationTree(graph, order);
        return tree != null && tree.flops() <= flopLimit ? tree : null;
    }

    private static @Nullable EliminationTree cheaper(@Nullable EliminationTree one, @Nullable EliminationTree other) {
        return one == null || (other != null && other.flops() < one.flops()) ? other : one;
    }
}

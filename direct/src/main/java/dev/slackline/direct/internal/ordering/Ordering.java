package dev.slackline.direct.internal.ordering;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The search for a fill-reducing ordering of one graph. It can pause at a limit and go on later, so that no work is done
 * twice. Minimum degree comes first, and nested dissection only on request.
 */
public final class Ordering {
    // Dissection costs about as much as this many flops for each edge end and vertex. It is tried if it may win that
    // back.
    private static final double DISSECTION_FLOPS_PER_EDGE = 40_000;
    private static final double DISSECTION_FLOPS_PER_VERTEX = 400_000;

    /** A graph whose factor has this share of a dense one's flops has no small separators to find. */
    private static final double NEARLY_DENSE = 0.1;

    /** Minimum degree may overshoot a limit by this factor on a graph that dissection still brings under it. */
    private static final double DISSECTION_GAIN = 4;

    private final SparsePattern graph;
    private final int uses;
    private final Workers workers;
    private final List<MinimumDegree> unfinished = new ArrayList<>();
    private @Nullable EliminationTree best;
    private boolean isDissected;
    private double work;

    /**
     * Prepares the search.
     *
     * @param linking so many of the first vertices may link the others, and are also tried as the last
     * @param uses how many factorizations the ordering is expected to serve
     */
    public Ordering(SparsePattern graph, int linking, int uses, Workers workers) {
        this.graph = graph;
        this.uses = uses;
        this.workers = workers;
        if (linking == 0) {
            unfinished.add(new MinimumDegree(graph, new int[graph.rows()], workers));
        }
        // Two orderings run side by side, and so each on one thread.
        for (int linkingStage = 0; linking > 0 && linkingStage < 2; linkingStage++) {
            int[] stage = new int[graph.rows()];
            Arrays.fill(stage, 0, linking, linkingStage);
            Workers alone = Workers.serial();
            alone.stopWhen(workers::stopRequested);
            unfinished.add(new MinimumDegree(graph, stage, alone));
        }
    }

    /** Returns the best ordering at once, or null if the factorization would cost more than {@code flopLimit}. */
    public static @Nullable EliminationTree best(SparsePattern graph, double flopLimit, int uses, Workers workers) {
        Ordering ordering = new Ordering(graph, 0, uses, workers);
        boolean mayDissect = flopLimit * uses > ordering.dissectionFlops();
        if (!ordering.advance(mayDissect ? DISSECTION_GAIN * flopLimit : flopLimit, Double.POSITIVE_INFINITY)) {
            return null;
        }
        ordering.dissectIfPromising();
        return ordering.tree().flops() <= flopLimit ? ordering.tree() : null;
    }

    /** Goes on with minimum degree, within limits as in {@link MinimumDegree#advance}. Tells whether there is a tree. */
    public boolean advance(double flopLimit, double workLimit) {
        @Nullable EliminationTree[] trees = new EliminationTree[unfinished.size()];
        IntConsumer advance = k -> {
            MinimumDegree ordering = unfinished.get(k);
            trees[k] = ordering.advance(flopLimit, workLimit) ? new EliminationTree(graph, ordering.order()) : null;
        };
        if (trees.length == 1) {
            advance.accept(0);
        } else {
            workers.runTasks(trees.length, advance);
        }
        for (int k = 0; k < trees.length; k++) {
            work = Math.max(work, unfinished.get(k).work());
            keepIfCheaper(trees[k]);
        }
        if (best != null) {
            unfinished.clear();
        }
        return best != null;
    }

    /** Tries nested dissection, once, if it may pay for itself. */
    public void dissectIfPromising() {
        double flops = tree().flops();
        boolean isNearlyDense = flops > NEARLY_DENSE * Math.pow(graph.rows(), 3) / 3;
        if (isDissected || isNearlyDense || flops * uses <= dissectionFlops()) {
            return;
        }
        isDissected = true;
        int[] stages = NestedDissection.stages(graph, flops, workers);
        if (stages != null) {
            MinimumDegree ordering = new MinimumDegree(graph, stages, workers);
            if (ordering.advance(flops, Double.POSITIVE_INFINITY)) {
                keepIfCheaper(new EliminationTree(graph, ordering.order()));
            }
        }
    }

    public EliminationTree tree() {
        return requireNonNull(best);
    }

    /** Returns the work that minimum degree has taken. */
    public double work() {
        return work;
    }

    private double dissectionFlops() {
        return DISSECTION_FLOPS_PER_EDGE * graph.entries() + DISSECTION_FLOPS_PER_VERTEX * graph.rows();
    }

    private void keepIfCheaper(@Nullable EliminationTree tree) {
        best = best == null || (tree != null && tree.flops() < best.flops()) ? tree : best;
    }
}

package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the {@link FactorPlan} with the least predicted work, and spends no more on that than it may gain. A search
 * that has stopped at its limits can go on from there.
 */
public final class PlanSearch {
    /** A border costs accuracy, so the plain normal equations win unless they are this many times dearer. */
    private static final double BORDER_PENALTY = 2;

    // Factorizations cheaper than so many products are not worth another analysis; or one of the linking columns,
    // which pays more rarely.
    private static final double CHEAP_IN_PRODUCTS = 15;
    private static final double CHEAP_WITHOUT_LINKING = 70;
    private static final double FLOPS_WITHOUT_LINKING = 600;

    // Finding a pattern takes as long as multiplying it out so many times.
    // Sorting it and making its graph takes so much for each entry.
    private static final double PATTERN_PASSES = 3;
    private static final double WORK_PER_PATTERN_ENTRY = 15;

    /** The full border orders the cliques of A's columns without forming them. They are formed too only for so many products. */
    private static final double CHEAP_CLIQUES = 3;

    private static final double TRIFLING_ASSEMBLY = 1e6;
    /** The ordering of a rival to a known plan may cost as much as this many factorizations with that. */
    private static final double RIVAL_EFFORT = 2;

    /** Any ordering may take some hundredths of a second. */
    private static final double TRIFLING_EFFORT = 5e7;

    /** Work of some milliseconds, which is never worth saving. */
    private static final double TRIFLING_WORK = 1e7;

    private final MatrixTerms matrix;
    private final CsrMatrix columns;
    private final CsrMatrix coupling;
    private final double productWork;
    private final int uses;

    /** The plans whose orderings have paused, by the size of their borders. */
    private final Map<Integer, FactorPlan> paused = new HashMap<>();

    private final Set<Integer> finishedSizes = new HashSet<>();
    private @Nullable FactorPlan best;
    private boolean hasTriedFullBorder;
    private double workLimit;
    private double mostEffort;

    /** Takes the same arguments as {@link FactorPlan#cheapest}. */
    public PlanSearch(MatrixTerms matrix, CsrMatrix coupling, double productWork, int uses) {
        this.matrix = matrix;
        this.coupling = coupling;
        this.productWork = productWork;
        this.uses = uses;
        columns = matrix.aTransposed().get();
    }

    /**
     * Returns the cheapest plan, or null if none has been found within the limit.
     *
     * @param limit the work of a factorization that would be of use
     * @param effort the work that each ordering may have taken in all
     */
    public @Nullable FactorPlan advance(double limit, double effort) {
        workLimit = limit;
        mostEffort = effort + TRIFLING_EFFORT;

        for (int longest : Borders.candidates(columns)) {
            if (best == null || best.hasBorder() || best.work() >= CHEAP_IN_PRODUCTS * productWork) {
                consider(longest, false);
            }
        }
        if (uses > 0 && (best == null || isDearWithoutLinking(best))) {
            consider(Borders.linking(columns), true);
        }
        if (best == null || best.work() > limit) {
            return null;
        }
        best.improveOrdering();
        return best;
    }

    /** Does the same, and ends the search. */
    public @Nullable FactorPlan finish(double limit, double effort) {
        FactorPlan plan = advance(limit, effort);
        if (plan != null) {
            plan.endOrdering();
        }
        return plan;
    }

    /** Wide vectors make the flops of fill cheap but not its memory, so they are counted at a fixed rate too. */
    private boolean isDearWithoutLinking(FactorPlan plan) {
        return plan.work() > CHEAP_WITHOUT_LINKING * productWork + TRIFLING_WORK
                || plan.flops() > FLOPS_WITHOUT_LINKING * productWork + TRIFLING_WORK * FactorPlan.FLOPS_PER_UNIT;
    }

    private void consider(int longest, boolean linking) {
        int[] border = IntStream.range(0, columns.rows())
                .filter(j -> columns.rowLength(j) > longest || coupling.rowLength(j) > 0)
                .toArray();
        if (finishedSizes.contains(border.length)) {
            return;
        }
        double allowance =
                best == null ? workLimit : Math.min(workLimit, best.work() * penalty(best.border) / penalty(border));
        double assembly = assemblyWork(longest);
        double effort = best == null ? mostEffort : Math.min(mostEffort, RIVAL_EFFORT * best.work() + TRIFLING_WORK);
        double mostEntries = Math.min(assembly, Math.pow(matrix.rows(), 2) / 2);
        boolean tooDearToTry = PATTERN_PASSES * assembly + WORK_PER_PATTERN_ENTRY * mostEntries > effort;
        tooDearToTry |= linking && assembly > CHEAP_IN_PRODUCTS * productWork;
        tooDearToTry |= hasTriedFullBorder
                && longest != Borders.ALL
                && assembly > CHEAP_CLIQUES * productWork + TRIFLING_ASSEMBLY;
        if (tooDearToTry || assembly + cliqueWork(longest) > allowance) {
            return;
        }
        hasTriedFullBorder |= longest == Borders.ALL;
        FactorPlan plan = paused.remove(border.length);
        if (plan == null) {
            plan = new FactorPlan(matrix, coupling, border);
            plan.beginOrdering(uses, linking);
        }
        if (plan.order(allowance, effort)) {
            finishedSizes.add(border.length);
            best = best == null || penalised(plan) <= penalised(best) ? plan : best;
        } else {
            paused.put(border.length, plan);
        }
    }

    private static double penalised(FactorPlan plan) {
        return penalty(plan.border) * plan.work();
    }

    private static double penalty(int[] border) {
        return border.length > 0 ? BORDER_PENALTY : 1;
    }

    private double assemblyWork(int longest) {
        return innerLengths(longest).map(length -> length * length / 2).sum();
    }

    /** A bound that needs no pattern: the work of factoring the clique of the longest column. */
    private double cliqueWork(int longest) {
        double clique = innerLengths(longest).max().orElse(0);
        return clique * clique * (FactorPlan.WORK_PER_ENTRY / 2 + clique / 3 / FactorPlan.FLOPS_PER_UNIT);
    }

    private DoubleStream innerLengths(int longest) {
        return IntStream.range(0, columns.rows())
                .filter(j -> columns.rowLength(j) <= longest && coupling.rowLength(j) == 0)
                .mapToDouble(columns::rowLength);
    }
}

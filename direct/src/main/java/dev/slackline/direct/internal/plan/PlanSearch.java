package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for the {@link FactorPlan} with the least predicted work, and spends no more on that than it may gain. */
final class PlanSearch {
    /** A border costs accuracy, so the plain normal equations win unless they are this many times dearer. */
    private static final double BORDER_PENALTY = 2;

    // Factorizations cheaper than so many products are not worth another analysis; or one of the linking columns,
    // which pays more rarely.
    private static final double CHEAP_IN_PRODUCTS = 15;
    private static final double CHEAP_WITHOUT_LINKING = 70;
    private static final double FLOPS_WITHOUT_LINKING = 600;

    /** Finding a pattern takes about as long as multiplying it out this many times. */
    private static final double PATTERN_WORK = 5;

    /** Work of some milliseconds, which is never worth saving. */
    private static final double TRIFLING_WORK = 1e7;

    private final MatrixTerms matrix;
    private final CsrMatrix columns;
    private final CsrMatrix coupling;
    private final double productWork;
    private final double workLimit;
    private final int uses;
    private final List<Integer> triedSizes = new ArrayList<>();
    private @Nullable FactorPlan best;

    PlanSearch(MatrixTerms matrix, CsrMatrix coupling, double productWork, double workLimit, int uses) {
        this.matrix = matrix;
        this.coupling = coupling;
        this.productWork = productWork;
        this.workLimit = workLimit;
        this.uses = uses;
        columns = matrix.aTransposed().get();
    }

    @Nullable
    FactorPlan run() {
        for (int longest : Borders.candidates(columns)) {
            if (best == null || best.hasBorder() || best.work() >= CHEAP_IN_PRODUCTS * productWork) {
                consider(longest, false);
            }
        }
        if (uses > 0 && (best == null || isDearWithoutLinking(best))) {
            consider(Borders.linking(columns), true);
        }
        return best;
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
        if (triedSizes.contains(border.length)) {
            return;
        }
        triedSizes.add(border.length);
        double allowance =
                best == null ? workLimit : Math.min(workLimit, best.work() * penalty(best.border) / penalty(border));
        double assembly = assemblyWork(longest);
        boolean tooDearToTry = best != null && PATTERN_WORK * assembly > best.work() + TRIFLING_WORK;
        tooDearToTry |= linking && assembly > CHEAP_IN_PRODUCTS * productWork;
        if (!tooDearToTry && assembly + cliqueWork(longest) <= allowance) {
            FactorPlan plan = new FactorPlan(matrix, coupling, border);
            best = plan.order(allowance, uses, linking) ? plan : best;
        }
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

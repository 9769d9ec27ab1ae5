package dev.slackline.preconditioners.internal.factor;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.direct.internal.plan.PlanSearch;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.preconditioners.internal.Identity;
import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.preconditioners.internal.SystemMatrices;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Selection;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the heaviest columns of A W A' exactly and only the diagonal of the rest. Near the optimum the weights split
 * into large and small, so few columns carry nearly all of the matrix. Dense columns are heavy by their norm, and go
 * into the factor's border.
 *
 * <p>The number kept moves so as to balance the work of factoring against that of the Krylov solves. It never reaches
 * all columns, but fewer can already fill the factor in completely.
 */
public final class HeavyColumns implements SystemPreconditioner {
    public static final Parameter FIRST_SHARE =
            Parameter.real("first-share", 0.2, 0, 100, "the columns kept at first, as a share of the rows");

    // All columns would make it a direct solve. The factor grows faster than the count, so that moves by little.
    private static final double LARGEST_SHARE_OF_COLUMNS = 0.9;
    private static final double GROWTH = 1.25;

    /** Ordering and analysing costs about this much for each entry of the kept columns. */
    private static final double ANALYSIS_WORK = 150;

    /** Laying a factor out costs as much as computing it, but no more than this for each of its entries. */
    private static final double LAYOUT_WORK = 20;

    /** Summing the diagonal, on one thread, takes as long as so many products. */
    private static final double DIAGONAL_PRODUCTS = 2;

    /** So many products are never reason enough to strengthen. */
    private static final double FREE_PRODUCTS = 60;

    // A factorization may always cost this many products, and otherwise a share of the Krylov work.
    private static final double DEAREST_FREE_FACTOR = 200;
    private static final double FACTOR_TO_KRYLOV = 2;

    /** Where a few more columns multiply the work by more than this, the factor is filling in, and gains little. */
    private static final double STEEPEST_RISE = 3;

    // Where a step of growth spans this factor in heaviness, it takes in the last of the heavy columns, and the Krylov
    // work
    // collapses. The steps before it gain little, so it is looked for so many steps ahead.
    private static final double GAP = 30;
    private static final int STEPS_TO_GAP = 3;

    /** Kept columns add this share to the diagonal too. A border's solve divides by the diagonal and then cancels. */
    private static final double LEAST_DIAGONAL_SHARE = 1e-11;

    /** Whoever asks for an iterative solve wants to save memory, so a large factor stays below this share of the complete. */
    private static final double LARGEST_SHARE_OF_COMPLETE = 0.5;

    /** Entries of under a megabyte, which no one needs to save. */
    private static final double SMALL_FACTOR = 1e5;

    /** With this share of the complete factor's entries, a factor counts as complete. */
    private static final double FULL_SHARE = 0.9;

    /** The complete factor is analysed again when ours has grown by this factor, and up to its square. */
    private static final double ANALYSIS_LEAD = 3;

    private final SystemMatrix matrix;
    private CsrMatrix columns;

    /** The columns with more than one entry; the others are diagonal anyway. */
    private final int[] candidates;

    private final double[] squaredNorms;
    private final double[] scratch;
    private final int mostKept;
    private final double[] diagonal;
    private int[] kept = {};
    private double[] keptWeights = {};
    private boolean mayFill;
    private boolean fillsCompleteFactor;
    private double completeEntries = Double.POSITIVE_INFINITY;
    private DoubleUnaryOperator completeEntriesWithin = this::analyseComplete;
    private double analysedFlops;
    private int wanted;
    private int selectedFor = -1;
    private boolean selectionIsOld;
    private double selectionWork;
    private double workOnSelection;
    private double krylovWork;
    private double updateWork;
    private SystemPreconditioner factor;

    public HeavyColumns(SystemMatrix matrix, Arguments arguments) {
        this.matrix = matrix;
        columns = matrix.aTransposed();
        candidates = IntStream.range(0, columns.rows())
                .filter(j -> columns.rowLength(j) > 1)
                .toArray();
        squaredNorms = new double[candidates.length];
        measureColumns();
        scratch = new double[candidates.length];
        diagonal = new double[matrix.rows()];
        mostKept = (int) (LARGEST_SHARE_OF_COLUMNS * candidates.length);
        wanted = Math.min(mostKept, (int) Math.ceil(arguments.get(FIRST_SHARE) * matrix.rows()));
        factor = new Jacobi(matrix);
    }

    @Override
    public void observe(double work) {
        krylovWork = work;
        workOnSelection += work;
        if (work > FACTOR_TO_KRYLOV * updateWork && !selectionIsOld) {
            wanted = grown();
        } else if (4 * FACTOR_TO_KRYLOV * work < updateWork) {
            wanted = (int) (wanted / GROWTH);
        }
    }

    /** Keeps the columns and their analysis until the Krylov solves with them have cost more than choosing anew. */
    @Override
    public void update() {
        if (!matrix.aTransposed().equals(columns)) {
            columns = matrix.aTransposed();
            measureColumns();
            selectionWork = 0;
        }
        selectionIsOld = workOnSelection < selectionWork && wanted == selectedFor;
        if (selectionIsOld) {
            refactor();
            updateWork = factor.updateWork() + DIAGONAL_PRODUCTS * matrix.productWork();
            return;
        }
        if (tryToReachGap()) {
            return;
        }
        while (!tryToKeep(wanted)) {
            wanted = (int) (wanted / GROWTH);
        }
    }

    @Override
    public double patience() {
        boolean exhausted = wanted == mostKept && !selectionIsOld;
        return exhausted ? Double.POSITIVE_INFINITY : 3 * Math.max(updateWork, FREE_PRODUCTS * matrix.productWork());
    }

    @Override
    public boolean strengthen() {
        if (selectionIsOld) {
            selectionIsOld = false;
            return tryToKeep(wanted);
        }
        krylovWork += patience();
        if (!endsAtGap(wanted) && tryToReachGap()) {
            return true;
        }
        if (wanted < mostKept && tryToKeep(grown())) {
            wanted = grown();
            return true;
        }
        return false;
    }

    @Override
    public void apply(double[] r, double[] z) {
        factor.apply(r, z);
    }

    @Override
    public long nonzeros() {
        return factor.nonzeros();
    }

    @Override
    public double applyWork() {
        return factor.applyWork();
    }

    @Override
    public double updateWork() {
        return updateWork;
    }

    /**
     * Lets the factor grow as large as the complete one.
     *
     * @param entriesWithin gives the complete factor's entries, or infinity if its work is beyond the argument
     */
    public void allowCompleteFill(DoubleUnaryOperator entriesWithin) {
        mayFill = true;
        completeEntriesWithin = entriesWithin;
    }

    /** Tells whether it has done so, which makes it a complete factorization in all but name. */
    public boolean fillsCompleteFactor() {
        return fillsCompleteFactor;
    }

    private void measureColumns() {
        for (int c = 0; c < candidates.length; c++) {
            squaredNorms[c] = 0;
            for (int k = columns.rowStart(candidates[c]); k < columns.rowEnd(candidates[c]); k++) {
                squaredNorms[c] += columns.value(k) * columns.value(k);
            }
        }
    }

    private boolean isTooFull(FactorPlan plan) {
        return plan.entries() > SMALL_FACTOR && plan.entries() > LARGEST_SHARE_OF_COMPLETE * completeEntries(plan);
    }

    /** Returns the entries of the complete factor, or infinity if it has far more flops than the given one. */
    private double completeEntries(FactorPlan rival) {
        if (Double.isInfinite(completeEntries) && rival.entries() > SMALL_FACTOR && rival.flops() > analysedFlops) {
            analysedFlops = ANALYSIS_LEAD * rival.flops();
            completeEntries = completeEntriesWithin.applyAsDouble(ANALYSIS_LEAD * rival.work());
        }
        return completeEntries;
    }

    private double analyseComplete(double work) {
        double assembly = IntStream.of(candidates)
                .mapToDouble(j -> Math.pow(columns.rowLength(j), 2))
                .sum();
        FactorPlan complete = SystemMatrices.plan(matrix, assembly + ANALYSIS_LEAD * work, 0);
        return complete == null ? Double.POSITIVE_INFINITY : (double) complete.entries();
    }

    private int grown() {
        return Math.min(mostKept, (int) (GROWTH * wanted) + 1);
    }

    /** The factor may cost a few times what the solves or the last factor have, since it leaves hardly any solves. */
    private boolean tryToReachGap() {
        int count = wanted;
        for (int step = 0; mayFill && step <= STEPS_TO_GAP && count < mostKept; step++) {
            if (endsAtGap(count)) {
                boolean isKept = tryToKeep(count, STEEPEST_RISE * Math.max(krylovWork, factor.updateWork()));
                wanted = isKept ? count : wanted;
                return isKept;
            }
            count = (int) (GROWTH * count) + 1;
        }
        return false;
    }

    private boolean endsAtGap(int count) {
        return count > 0 && heaviestAfter((int) (count / GROWTH)) > GAP * heaviestAfter(count);
    }

    private boolean tryToKeep(int count) {
        return tryToKeep(count, Math.min(krylovWork / FACTOR_TO_KRYLOV, STEEPEST_RISE * factor.updateWork()));
    }

    /** Returns false, leaving the factor as it was, if so many columns would fill in beyond the work that they have earned. */
    private boolean tryToKeep(int count, double earned) {
        int[] chosen = heaviest(count);
        CsrMatrix heavy = RowSubsets.selecting(columns, chosen);
        double[] chosenWeights = new double[chosen.length];
        SystemMatrix part = SystemMatrix.normal(heavy.transpose(), heavy, chosenWeights, diagonal, matrix.workers());

        double limit = Math.max(earned, DEAREST_FREE_FACTOR * matrix.productWork());
        FactorPlan plan = planWithin(part, chosen.length == 0 ? Double.POSITIVE_INFINITY : limit);
        if (plan == null || (!mayFill && chosen.length > 0 && isTooFull(plan))) {
            return false;
        }
        fillsCompleteFactor = mayFill && plan.entries() >= FULL_SHARE * completeEntries(plan);
        kept = chosen;
        keptWeights = chosenWeights;
        factor = new Identity(); // Lets go of the old factor's memory first.
        factor = new CompleteFactor(plan);
        refactor();
        selectedFor = count;
        selectionWork = ANALYSIS_WORK * heavy.nonzeros()
                + plan.orderingWork()
                + Math.min(plan.work(), LAYOUT_WORK * (double) plan.entries());
        workOnSelection = 0;
        updateWork = plan.work() + selectionWork;
        return true;
    }

    /** The ordering serves only a few factorizations, so it may cost no more than one. */
    private static @Nullable FactorPlan planWithin(SystemMatrix part, double workLimit) {
        int n = part.a().columns();
        PlanSearch search = new PlanSearch(SystemMatrices.terms(part), CsrMatrix.zero(n, n), part.productWork(), 0);
        return search.finish(workLimit, workLimit);
    }

    private void refactor() {
        Arrays.setAll(keptWeights, k -> matrix.weight(kept[k]));
        formDiagonal();
        factor.update();
    }

    private int[] heaviest(int count) {
        if (count == 0) {
            return new int[0];
        }
        double threshold = heaviestAfter(count);
        return IntStream.range(0, candidates.length)
                .filter(c -> heaviness(c) > threshold)
                .map(c -> candidates[c])
                .toArray();
    }

    private double heaviestAfter(int count) {
        Arrays.setAll(scratch, this::heaviness);
        return Selection.largest(scratch, scratch.length, count + 1);
    }

    private double heaviness(int candidate) {
        return matrix.weight(candidates[candidate]) * squaredNorms[candidate];
    }

    private void formDiagonal() {
        Arrays.setAll(diagonal, matrix::shift);
        for (int j = 0, next = 0; j < columns.rows(); j++) {
            double share = 1;
            if (next < kept.length && kept[next] == j) {
                next++;
                share = LEAST_DIAGONAL_SHARE;
            }
            for (int k = columns.rowStart(j); k < columns.rowEnd(j); k++) {
                diagonal[columns.column(k)] += share * matrix.weight(j) * columns.value(k) * columns.value(k);
            }
        }
    }

    @Override
    public long bytes() {
        return factor.bytes();
    }
}

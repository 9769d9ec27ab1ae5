package dev.slackline.preconditioners.internal.factor;

import dev.slackline.preconditioners.SystemMatrix;
import dev.slackline.preconditioners.SystemPreconditioner;
import dev.slackline.preconditioners.internal.Identity;
import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.RowSubsets;
import dev.slackline.sparse.internal.Selection;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Keeps the heaviest columns of A W A' exactly and only the diagonal of the rest. Near the optimum the weights split
 * into large and small, so few columns carry nearly all of the matrix. Dense columns are heavy by their norm, and go
 * into the factor's border.
 *
 * <p>The number kept moves so as to balance the work of factoring against that of the Krylov solves. It never reaches
 * all columns, which would be a complete factorization.
 */
public final class HeavyColumns implements SystemPreconditioner {
    private static final double FIRST_SHARE_OF_ROWS = Double.parseDouble(System.getProperty("hfirst", "0.2"));
    private static final double LARGEST_SHARE_OF_COLUMNS = 0.9;
    private static final double GROWTH = Double.parseDouble(System.getProperty("hgrow", "1.25"));

    /** Ordering and analysing costs about this much for each entry of the kept columns. */
    private static final double ANALYSIS_WORK = 150;

    /** A factorization may always cost this many products, and otherwise this many times the Krylov work. */
    private static final double FREE_PRODUCTS = 100;

    private static final double FACTOR_TO_KRYLOV = Double.parseDouble(System.getProperty("hratio", "2"));

    private final SystemMatrix matrix;
    private final CsrMatrix columns;

    /** The columns with more than one entry; the others are diagonal anyway. */
    private final int[] candidates;

    private final double[] squaredNorms;
    private final double[] scratch;
    private final int mostKept;
    private int wanted;
    private double krylovWork;
    private double updateWork;
    private SystemPreconditioner factor;

    public HeavyColumns(SystemMatrix matrix) {
        this.matrix = matrix;
        columns = matrix.aTransposed();
        candidates = IntStream.range(0, columns.rows()).filter(j -> columns.rowLength(j) > 1).toArray();
        squaredNorms = new double[candidates.length];
        for (int c = 0; c < candidates.length; c++) {
            for (int k = columns.rowStart(candidates[c]); k < columns.rowEnd(candidates[c]); k++) {
                squaredNorms[c] += columns.value(k) * columns.value(k);
            }
        }
        scratch = new double[candidates.length];
        mostKept = (int) (LARGEST_SHARE_OF_COLUMNS * candidates.length);
        wanted = Math.min(mostKept, (int) Math.ceil(FIRST_SHARE_OF_ROWS * matrix.rows()));
        factor = new Jacobi(matrix);
    }

    @Override
    public void observe(double work) {
        krylovWork = work;
        if (work > FACTOR_TO_KRYLOV * updateWork) {
            wanted = grown();
        } else if (FACTOR_TO_KRYLOV * work < updateWork) {
            wanted = (int) (wanted / Math.sqrt(GROWTH));
        }
    }

    @Override
    public void update() {
        updateWork = 0;
        while (!tryToKeep(wanted)) {
            wanted = (int) (wanted / GROWTH);
        }
    }

    @Override
    public double patience() {
        return wanted == mostKept ? Double.POSITIVE_INFINITY : 4 * Math.max(updateWork, FREE_PRODUCTS * matrix.productWork());
    }

    @Override
    public boolean strengthen() {
        krylovWork = Math.max(2 * krylovWork, patience());
        if (wanted == mostKept || !tryToKeep(grown())) {
            return false;
        }
        wanted = grown();
        return true;
    }

    @Override
    public void apply(double[] r, double[] z) {
        factor.apply(r, z);
    }

    @Override
    public double applyWork() {
        return factor.applyWork();
    }

    @Override
    public double updateWork() {
        return updateWork;
    }

    private int grown() {
        return Math.min(mostKept, (int) (GROWTH * wanted) + 1);
    }

    /** Returns false, leaving the factor as it was, if so many columns would fill in too much. */
    private boolean tryToKeep(int count) {
        int[] kept = heaviest(count);
        CsrMatrix heavy = RowSubsets.selecting(columns, kept);
        double[] weights = new double[kept.length];
        Arrays.setAll(weights, k -> matrix.weight(kept[k]));
        SystemMatrix part = SystemMatrix.normal(heavy.transpose(), heavy, weights, lightDiagonal(kept), matrix.workers());
        double limit = FACTOR_TO_KRYLOV * Math.max(krylovWork, FREE_PRODUCTS * matrix.productWork());
        FactorPlan plan = FactorPlan.cheapest(part, kept.length == 0 ? Double.POSITIVE_INFINITY : limit, 1);
        if (Boolean.getBoolean("dbg")) System.err.println("   heavy " + count + " " + plan); // DEBUG
        if (plan == null) {
            return false;
        }
        factor = new Identity(); // Lets go of the old factor's memory first.
        factor = new CompleteFactor(plan);
        factor.update();
        updateWork = plan.work() + ANALYSIS_WORK * heavy.nonzeros();
        return true;
    }

    private int[] heaviest(int count) {
        if (count == 0) {
            return new int[0];
        }
        Arrays.setAll(scratch, this::heaviness);
        double threshold = Selection.largest(scratch, scratch.length, count + 1);
        return IntStream.range(0, candidates.length)
                .filter(c -> heaviness(c) > threshold)
                .map(c -> candidates[c])
                .toArray();
    }

    private double heaviness(int candidate) {
        return matrix.weight(candidates[candidate]) * squaredNorms[candidate];
    }

    private double[] lightDiagonal(int[] kept) {
        double[] diagonal = new double[matrix.rows()];
        Arrays.setAll(diagonal, matrix::shift);
        for (int j = 0, next = 0; j < columns.rows(); j++) {
            if (next < kept.length && kept[next] == j) {
                next++;
                continue;
            }
            for (int k = columns.rowStart(j); k < columns.rowEnd(j); k++) {
                diagonal[columns.column(k)] += matrix.weight(j) * columns.value(k) * columns.value(k);
            }
        }
        return diagonal;
    }
}

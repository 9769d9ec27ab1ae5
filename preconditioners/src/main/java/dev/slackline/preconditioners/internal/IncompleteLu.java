package dev.slackline.preconditioners.internal;

import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/**
 * Incomplete LU, row by row: ILU(0), which keeps the matrix's pattern, and Saad's ILUT, which drops small entries and
 * keeps the largest of the rest.
 */
public final class IncompleteLu implements SystemPreconditioner {
    public static final Parameter DROP =
            Parameter.real("drop", 1e-3, 0, 1, "entries below this are dropped, with the diagonal scaled to 1");
    public static final Parameter FILL =
            Parameter.whole("fill", 10, 0, 1_000_000, "entries that each half of a row keeps beyond the matrix's own");

    /** A smaller pivot, relative to its row, is replaced. */
    private static final double SMALLEST_PIVOT = 1e-10;

    /**
     * For each entry that a row of L may keep, this many pivot rows may add fill. On a graph with no locality each brings
     * in several more, and one row could cost as much as in a complete factor.
     */
    private static final int FILLING_ROWS = 2;

    private final Workers workers;
    private final Assembly assembly;
    private final boolean allowsFill;
    private final double negligible;
    private final int fill;
    private final SparseColumns lowerRows = new SparseColumns();
    private final SparseColumns upperRows = new SparseColumns();
    private final double[] pivots;

    /** One over the square root of the diagonal: the factors are those of the matrix scaled to a unit diagonal. */
    private final double[] scales;

    private final double[] row;
    private final int[] presentIn;
    private final IntHeap pending = new IntHeap();
    private final WorkRow kept;
    private double work;

    private IncompleteLu(SystemMatrix matrix, boolean allowsFill, Arguments arguments) {
        negligible = allowsFill ? arguments.get(DROP) : 0;
        fill = (int) arguments.get(FILL);
        int n = matrix.rows();
        this.allowsFill = allowsFill;
        workers = matrix.workers();
        assembly = new Assembly(SystemMatrices.terms(matrix), Assembly.Part.FULL);
        pivots = new double[n];
        scales = new double[n];
        row = new double[n];
        presentIn = new int[n];
        kept = new WorkRow(n);
    }

    public static IncompleteLu onPattern(SystemMatrix matrix) {
        return new IncompleteLu(matrix, false, Arguments.defaults());
    }

    public static IncompleteLu withThreshold(SystemMatrix matrix, Arguments arguments) {
        return new IncompleteLu(matrix, true, arguments);
    }

    @Override
    public void update() {
        assembly.refresh();
        work = assembly.work();
        lowerRows.clear();
        upperRows.clear();
        Arrays.fill(presentIn, -1);
        for (int i = 0; i < scales.length; i++) {
            scales[i] = Math.sqrt(Jacobi.reciprocal(assembly.values()[assembly.diagonalEntry(i)]));
        }
        for (int i = 0; i < pivots.length; i++) {
            if (i % 1024 == 0) {
                workers.checkStop();
            }
            factorRow(i);
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int i = 0; i < z.length; i++) {
            z[i] = scales[i] * r[i] - lowerRows.dot(i, z);
        }
        for (int i = z.length - 1; i >= 0; i--) {
            z[i] = (z[i] - upperRows.dot(i, z)) / pivots[i];
        }
        for (int i = 0; i < z.length; i++) {
            z[i] *= scales[i];
        }
    }

    @Override
    public long nonzeros() {
        return (long) lowerRows.entries() + upperRows.entries() + pivots.length;
    }

    @Override
    public double applyWork() {
        return 2.5 * (lowerRows.entries() + upperRows.entries() + 2.0 * pivots.length);
    }

    @Override
    public double updateWork() {
        return work;
    }

    private void factorRow(int i) {
        SparsePattern pattern = assembly.pattern();
        for (int k = pattern.start(i); k < pattern.end(i); k++) {
            enter(i, pattern.index(k));
            row[pattern.index(k)] = scales[i] * assembly.values()[k] * scales[pattern.index(k)];
        }

        long fillingRows = FILLING_ROWS * ((long) assembly.diagonalEntry(i) - pattern.start(i) + fill);
        for (int j = pending.removeLeast(); j < i; j = pending.removeLeast()) {
            if (Math.abs(row[j]) > negligible) {
                kept.add(j, row[j] / pivots[j]);
                subtractRow(i, j, row[j] / pivots[j], allowsFill && kept.size() <= fillingRows);
            }
        }
        store(lowerRows, assembly.diagonalEntry(i) - pattern.start(i));
        pivots[i] = Math.abs(row[i]) > SMALLEST_PIVOT ? row[i] : 1;
        while (!pending.isEmpty()) {
            int j = pending.removeLeast();
            if (Math.abs(row[j]) > negligible) {
                kept.add(j, row[j]);
            }
        }
        store(upperRows, pattern.end(i) - assembly.diagonalEntry(i));
    }

    private void subtractRow(int i, int pivotRow, double multiplier, boolean mayFill) {
        for (int k = upperRows.start(pivotRow); k < upperRows.end(pivotRow); k++) {
            int j = upperRows.index(k);
            if (presentIn[j] != i && mayFill) {
                enter(i, j);
            }
            // Outside the row's pattern this lands on an element that is never read.
            row[j] -= multiplier * upperRows.value(k);
        }
        work += 6.0 * (upperRows.end(pivotRow) - upperRows.start(pivotRow));
    }

    private void enter(int i, int j) {
        presentIn[j] = i;
        row[j] = 0;
        pending.add(j);
        work += 45;
    }

    private void store(SparseColumns triangle, int matrixEntries) {
        kept.keepLargest(matrixEntries + fill);
        for (int k = 0; k < kept.size(); k++) {
            triangle.add(kept.index(k), kept.get(kept.index(k)));
        }
        triangle.endColumn();
        kept.clear();
    }
}

package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/**
 * The factors L and U with rows and columns numbered by elimination step, and solves with them. Both are stored by
 * columns; the corner that was eliminated densely stays dense.
 */
final class Triangles {
    /** Entries of a sparse solve below this are cancellation noise, given columns of size about 1. */
    static final double NOISE = 1e-14;

    /** A dense entry takes this share of the time of a sparse one. */
    private static final double DENSE_COST = 0.25;

    private static final Loops LOOPS = Loops.FASTEST;

    private final int size;
    private final double[] pivots;
    private final SparseColumns lower = new SparseColumns();
    private final SparseColumns upper = new SparseColumns();
    private final SparseColumns upperRows = new SparseColumns();

    /** The steps whose column of L has entries. In a typical basis most have none. */
    private final IntList lowerSteps = new IntList();

    private double[] corner = {};
    private int cornerStart;
    private int cornerSize;

    Triangles(LuFactors factors) {
        pivots = factors.pivots;
        size = pivots.length;
    }

    /** Takes in factors whose indices are steps. Columns from {@code rank} on are unit columns. */
    void load(LuFactors factors, int rank) {
        cornerStart = Math.min(factors.firstDenseStep, rank);
        cornerStart = rank - cornerStart > size - rank ? cornerStart : size;
        cornerSize = size - cornerStart;
        int cells = IntList.arrayLength((long) cornerSize * cornerSize);
        corner = corner.length < cells ? new double[cells] : corner;
        Arrays.fill(corner, 0, cells, 0);
        lower.clear();
        upperRows.clear();
        lowerSteps.clear();
        for (int step = 0; step < size; step++) {
            loadStep(factors, step, rank);
        }
        upper.setToTransposeOf(upperRows, size);
    }

    /** Returns the work of a dense solve, in sparse entries. */
    double entries() {
        return size + lower.entries() + upper.entries() + DENSE_COST * cornerSize * cornerSize;
    }

    /** Overwrites b with the solution of LUx = b. */
    void solve(double[] b) {
        for (int k = 0; k < lowerSteps.size(); k++) {
            lower.addTo(lowerSteps.get(k), -b[lowerSteps.get(k)], b);
        }
        solveCorner(b);
        for (int step = size - 1; step >= 0; step--) {
            b[step] = step < cornerStart ? b[step] / pivots[step] : b[step];
            upper.addTo(step, -b[step], b);
        }
    }

    /** Overwrites b with the solution of U'L'x = b. */
    void solveTransposed(double[] b) {
        for (int step = 0; step < size; step++) {
            int above = Math.max(0, step - cornerStart);
            double known =
                    upper.dot(step, b) + (above > 0 ? LOOPS.dot(corner, above * cornerSize, b, cornerStart, above) : 0);
            b[step] = (b[step] - known) / pivots[step];
        }
        for (int j = cornerSize - 1; j >= 0; j--) {
            b[cornerStart + j] -= LOOPS.dot(corner, j * cornerSize + j + 1, b, cornerStart + j + 1, cornerSize - j - 1);
        }
        for (int k = lowerSteps.size() - 1; k >= 0; k--) {
            b[lowerSteps.get(k)] -= lower.dot(lowerSteps.get(k), b);
        }
    }

    /** Overwrites a sparse b with the solution of LUx = b, and returns the work that took. */
    double solve(SparseVector b, double[] gathered) {
        double work = size / 16.0;
        int step = b.next(0);
        for (; step >= 0 && step < cornerStart; step = b.next(step + 1)) {
            if (Math.abs(b.get(step)) > NOISE) {
                work += 2 + b.add(-b.get(step), lower, step);
            }
        }
        if (step >= 0) {
            for (int i = cornerStart; i < size; i++) {
                gathered[i] = b.get(i);
            }
            solveCorner(gathered);
            for (int i = cornerStart; i < size; i++) {
                b.set(i, gathered[i]);
            }
            work += DENSE_COST * cornerSize * cornerSize;
        }
        for (step = b.previous(size); step >= 0; step = b.previous(step)) {
            double value = Math.abs(b.get(step)) > NOISE ? b.get(step) : 0;
            b.set(step, step < cornerStart ? value / pivots[step] : value);
            work += 4 + (value == 0 ? 0 : b.add(-b.get(step), upper, step));
        }
        return work;
    }

    private void solveCorner(double[] b) {
        for (int j = 0; j < cornerSize; j++) {
            LOOPS.addScaled(
                    -b[cornerStart + j], corner, j * cornerSize + j + 1, b, cornerStart + j + 1, cornerSize - j - 1);
        }
        for (int j = cornerSize - 1; j >= 0; j--) {
            b[cornerStart + j] /= pivots[cornerStart + j];
            LOOPS.addScaled(-b[cornerStart + j], corner, j * cornerSize, b, cornerStart, j);
        }
    }

    private void loadStep(LuFactors factors, int step, int rank) {
        int local = step - cornerStart;
        for (int k = factors.lower.start(step); k < factors.lower.end(step); k++) {
            if (local >= 0) {
                corner[local * cornerSize + factors.lower.index(k) - cornerStart] = factors.lower.value(k);
            } else {
                lower.add(factors.lower.index(k), factors.lower.value(k));
            }
        }
        lower.endColumn();
        if (lower.end(step) > lower.start(step)) {
            lowerSteps.add(step);
        }
        for (int k = factors.upperRows.start(step); k < factors.upperRows.end(step); k++) {
            int column = factors.upperRows.index(k);
            if (column < rank && local >= 0) {
                corner[(column - cornerStart) * cornerSize + local] = factors.upperRows.value(k);
            } else if (column < rank) {
                upperRows.add(column, factors.upperRows.value(k));
            }
        }
        upperRows.endColumn();
    }
}

package dev.slackline.problems.internal.nonlinear;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A sparse Jacobian by forward differences. Columns that share no row have one colour, and move together (Curtis, Powell and
 * Reid, "On the estimation of sparse Jacobian matrices").
 */
public final class ColouredDifferences {
    /** The root of the rounding unit balances the errors of truncation and of rounding. */
    static final double STEP = 1.5e-8;

    private final BoxedFunction function;

    /** The pattern by columns. Its values are the numbers of the entries. */
    private final CsrMatrix entriesByColumn;

    private final List<IntList> colours = new ArrayList<>();
    private final double[] moved;
    private final double[] image;

    public ColouredDifferences(BoxedFunction function, CsrMatrix pattern) {
        this.function = function;
        entriesByColumn =
                pattern.withValues(Vectors.of(pattern.nonzeros(), k -> k)).transpose();
        moved = new double[function.size()];
        image = new double[function.size()];
        colour(pattern);
    }

    /** Replaces each value that is not finite by its difference, or by 0 if F is undefined on both sides. */
    public void fillIn(double[] x, double[] f, double[] values) {
        double typical = BoxedFunction.typicalSize(x);
        Vectors.copy(x, moved);
        for (IntList columns : colours) {
            if (!difference(columns, STEP, typical, x, f, values)) {
                difference(columns, -STEP, typical, x, f, values);
            }
        }
        for (int k = 0; k < values.length; k++) {
            values[k] = Double.isFinite(values[k]) ? values[k] : 0;
        }
    }

    private boolean difference(IntList columns, double share, double typical, double[] x, double[] f, double[] values) {
        for (int place = 0; place < columns.size(); place++) {
            int j = columns.get(place);
            double step = function.stepWithin(j, x[j], share * Math.max(typical, Math.abs(x[j])));
            moved[j] = function.project(j, x[j] + step);
        }
        boolean isDefined = function.evaluate(moved, image);
        for (int place = 0; place < columns.size(); place++) {
            int j = columns.get(place);
            for (int k = entriesByColumn.rowStart(j); k < entriesByColumn.rowEnd(j); k++) {
                int row = entriesByColumn.column(k);
                int entry = (int) entriesByColumn.value(k);
                if (!Double.isFinite(values[entry])) {
                    values[entry] = (image[row] - f[row]) / (moved[j] - x[j]);
                }
            }
            moved[j] = x[j];
        }
        return isDefined;
    }

    /** Each column takes the first colour that none of its rows has yet. */
    private void colour(CsrMatrix pattern) {
        BitSet[] ofRow = new BitSet[pattern.rows()];
        Arrays.setAll(ofRow, row -> new BitSet());
        BitSet taken = new BitSet();
        for (int j = 0; j < pattern.columns(); j++) {
            taken.clear();
            for (int k = entriesByColumn.rowStart(j); k < entriesByColumn.rowEnd(j); k++) {
                taken.or(ofRow[entriesByColumn.column(k)]);
            }
            int colour = taken.nextClearBit(0);
            if (colour == colours.size()) {
                colours.add(new IntList());
            }
            colours.get(colour).add(j);
            for (int k = entriesByColumn.rowStart(j); k < entriesByColumn.rowEnd(j); k++) {
                ofRow[entriesByColumn.column(k)].set(colour);
            }
        }
    }
}

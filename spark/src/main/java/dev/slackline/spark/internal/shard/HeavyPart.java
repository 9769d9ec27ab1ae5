package dev.slackline.spark.internal.shard;

import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.stream.IntStream;

/** A W A' as its heaviest columns, each times the root of its weight, and the diagonal of the rest. */
public final class HeavyPart implements Serializable {
    private static final long serialVersionUID = 1;

    /** Heaviness, w |a|^2, is counted in classes of a quarter of an octave, from 2^-128 up. */
    public static final int CLASSES = 1024;

    private static final int CLASS_BITS = 2;
    private static final int FRACTION_BITS = 52;

    /** Kept columns add this share to the diagonal too, so that it is never 0 beside them. */
    private static final double LEAST_DIAGONAL_SHARE = 1e-11;

    public final double[] diagonal;
    private final ArrayList<HeavyColumn> columns = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record HeavyColumn(int[] rows, double[] values) implements Serializable {}

    /** Keeps the columns from a class up. {@link #CLASSES} keeps none. */
    public HeavyPart(Slice slice, int lightestClass) {
        CsrMatrix all = slice.columns;
        diagonal = new double[all.columns()];
        for (int j = 0; j < all.rows(); j++) {
            double weight = slice.weight(j);
            if (lightestClass < CLASSES && all.rowLength(j) > 1 && classOf(slice, j) >= lightestClass) {
                keep(all, j, Math.sqrt(weight));
                weight *= LEAST_DIAGONAL_SHARE;
            }
            for (int k = all.rowStart(j); k < all.rowEnd(j); k++) {
                diagonal[all.column(k)] += weight * all.value(k) * all.value(k);
            }
        }
    }

    /** Counts the columns in each class. Those with one entry are diagonal anyway, and are left out. */
    public static double[] histogram(Slice slice) {
        double[] counts = new double[CLASSES];
        for (int j = 0; j < slice.columns.rows(); j++) {
            counts[classOf(slice, j)] += slice.columns.rowLength(j) > 1 ? 1 : 0;
        }
        return counts;
    }

    public HeavyPart merge(HeavyPart other) {
        Merge.sum(diagonal, other.diagonal);
        columns.addAll(other.columns);
        return this;
    }

    /** Returns a matrix whose rows are the kept columns. */
    public CsrMatrix kept() {
        RowBuilder kept = new RowBuilder(diagonal.length, columns.size());
        for (HeavyColumn column : columns) {
            for (int k = 0; k < column.rows.length; k++) {
                kept.add(column.rows[k], column.values[k]);
            }
            kept.endRow();
        }
        return kept.build();
    }

    private void keep(CsrMatrix all, int column, double factor) {
        int first = all.rowStart(column);
        int[] rows = IntStream.range(first, all.rowEnd(column)).map(all::column).toArray();
        columns.add(new HeavyColumn(rows, Vectors.of(rows.length, k -> factor * all.value(first + k))));
    }

    /** The leading bits of a positive double are its binary logarithm. */
    private static int classOf(Slice slice, int column) {
        CsrMatrix all = slice.columns;
        double squares = 0;
        for (int k = all.rowStart(column); k < all.rowEnd(column); k++) {
            squares += all.value(k) * all.value(k);
        }
        long aboveOne = Double.doubleToRawLongBits(slice.weight(column) * squares) - Double.doubleToRawLongBits(1);
        return (int) Math.max(0, Math.min(CLASSES - 1, (aboveOne >> (FRACTION_BITS - CLASS_BITS)) + CLASSES / 2));
    }
}

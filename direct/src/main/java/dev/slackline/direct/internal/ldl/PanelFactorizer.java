package dev.slackline.direct.internal.ldl;

import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One thread's workspace and arithmetic for computing a panel of the factor: load, update, eliminate.
 *
 * <p>In L D U the panels of L and of U' have one shape, and each is updated by its own rows times D times those of the
 * other, its <em>partner</em>. A symmetric matrix has one factor, which is its own partner.
 */
final class PanelFactorizer {
    private static final Loops LOOPS = Loops.FASTEST;
    private static final int TILE_ROWS = LOOPS.tileRows();
    private static final int TILE_COLUMNS = LOOPS.tileColumns();
    private static final int WIDEST = Supernodes.WIDEST_PANEL;

    // A panel is eliminated in strips of this many columns; all else goes through the tile kernel.
    private static final int STRIP = 16;
    private static final int STRIP_ROWS = 128;

    /** An update with fewer multiply-adds for each row than this is not worth a tile. */
    private static final int LEAST_TILED_WORK = 12;

    /** A pivot below this share of its matrix entry is rounding error. */
    private static final double RUINED_PIVOT = 1e-15;

    /** It is replaced by this share, which all but removes the row from the system and keeps the column tame. */
    private static final double REPLACEMENT_PIVOT = 1e-8;

    /** The diagonal is enlarged by a few roundings, so that a dependent row gets a tiny pivot of the right sign. */
    private static final double BOOST = 1e-15;

    int replacedPivots;

    /** Present while large updates are to be in single precision. */
    @Nullable
    SingleUpdate single;

    private final LdlAnalysis analysis;
    private final double[] factor;
    private final double[] pivots;
    private final double[] partner;
    private final IntUnaryOperator pivotSigns;

    /** The workspace for U', which goes in step with this one. */
    private final @Nullable PanelFactorizer mirror;

    private final int[] rowPlace;
    private final int[] targetColumns = new int[WIDEST];
    private final double[] matrixDiagonal = new double[WIDEST];

    /**
     * With pivots of both signs a diagonal element can grow and then cancel, so its rounding is that of its updates. These
     * are their magnitudes.
     */
    private final double[] diagonalTerms = new double[WIDEST];

    private final boolean hasBothSigns;
    private final double[] packed;
    private final double[] product = new double[TILE_ROWS * WIDEST];
    private final double[] strip = new double[STRIP * STRIP_ROWS];
    private int panel;
    private int first;
    private int width;

    PanelFactorizer(
            LdlAnalysis analysis,
            double[] factor,
            double[] partner,
            double[] pivots,
            IntUnaryOperator pivotSigns,
            boolean hasBothSigns,
            @Nullable PanelFactorizer mirror) {
        this.analysis = analysis;
        this.factor = factor;
        this.pivots = pivots;
        this.partner = partner;
        this.pivotSigns = pivotSigns;
        this.mirror = mirror;
        this.hasBothSigns = hasBothSigns;
        rowPlace = new int[analysis.size()];
        packed = new double[Math.min(WIDEST, analysis.size()) * WIDEST];
    }

    /** Makes a panel the current one, and fills it with its entries of the matrix. */
    void load(int newPanel, double[] matrixValues, double[] mirrorValues) {
        if (mirror != null) {
            mirror.load(newPanel, mirrorValues, matrixValues);
        }
        panel = newPanel;
        first = analysis.panelStarts[panel];
        width = analysis.width(panel);
        Arrays.fill(factor, analysis.offsets[panel], analysis.offsets[panel + 1], 0);
        Buckets entries = analysis.entriesByPanel;
        for (int k = entries.start(panel); k < entries.end(panel); k++) {
            factor[analysis.entryPlaces[k]] += matrixValues[entries.item(k)];
        }
        for (int j = 0; j < width; j++) {
            diagonalTerms[j] = 0;
            matrixDiagonal[j] = factor[analysis.offsets[panel] + j * width + j];
            factor[analysis.offsets[panel] + j * width + j] *= 1 + BOOST;
        }
        analysis.placeRows(panel, rowPlace);
    }

    /** Subtracts L D L' of a finished panel, whose rows from {@code firstRow} on reach into the current one. */
    void subtractUpdate(int source, int firstRow) {
        if (mirror != null) {
            mirror.subtractUpdate(source, firstRow);
        }
        SparsePattern rows = analysis.rows;
        int columns = 0;
        for (int k = rows.start(source) + firstRow; k < rows.end(source) && rows.index(k) < first + width; k++) {
            targetColumns[columns++] = rows.index(k) - first;
        }
        int depth = analysis.width(source);
        for (int j = 0; hasBothSigns && j < columns; j++) {
            diagonalTerms[targetColumns[j]] += termsOf(source, firstRow + j, depth);
        }
        if (depth == 1) {
            subtractRankOne(source, firstRow, columns);
        } else if (depth * columns < LEAST_TILED_WORK || columns == 1) {
            subtractByDots(source, firstRow, columns);
        } else {
            subtractByTiles(source, firstRow, columns, depth);
        }
    }

    /** Factors the current panel, once it has all its updates. */
    void eliminate() {
        int height = analysis.rows.length(panel);
        for (int from = 0; from < width; from += STRIP) {
            int to = Math.min(width, from + STRIP);
            if (from > 0) {
                subtractEarlierStrips(from, to);
            }
            int endOfRows = height - to < STRIP || to - from == 1 ? height : to;
            for (int row = from; row < endOfRows; row++) {
                if (mirror != null) {
                    mirror.eliminateRow(from, Math.min(to, row), row);
                }
                eliminateRow(from, Math.min(to, row + 1), row);
            }
            for (int row = endOfRows; row < height; row += STRIP_ROWS) {
                eliminateByColumns(from, to, row, Math.min(STRIP_ROWS, height - row));
            }
        }
    }

    private void subtractEarlierStrips(int from, int to) {
        if (mirror != null) {
            mirror.subtractEarlierStrips(from, to);
        }
        for (int j = from; j < to; j++) {
            targetColumns[j - from] = j;
        }
        subtractByTiles(panel, from, to - from, from);
    }

    private void subtractRankOne(int source, int firstRow, int columns) {
        SparsePattern rows = analysis.rows;
        int from = analysis.offsets[source] + firstRow;
        int rowsFrom = rows.start(source) + firstRow;
        int height = rows.length(source) - firstRow;
        double pivot = pivots[analysis.panelStarts[source]];
        for (int i = 0; i < height; i++) {
            int place = rowPlace[rows.index(rowsFrom + i)];
            double scaled = pivot * factor[from + i];
            int reach = Math.min(columns, i + 1);
            for (int j = 0; j < reach; j++) {
                factor[place + targetColumns[j]] -= scaled * partner[from + j];
            }
        }
    }

    private void subtractByDots(int source, int firstRow, int columns) {
        SparsePattern rows = analysis.rows;
        int depth = analysis.width(source);
        int from = analysis.offsets[source] + firstRow * depth;
        int rowsFrom = rows.start(source) + firstRow;
        int height = rows.length(source) - firstRow;
        for (int j = 0; j < columns; j++) {
            for (int k = 0; k < depth; k++) {
                packed[k] = pivots[analysis.panelStarts[source] + k] * partner[from + j * depth + k];
            }
            for (int i = j; i < height; i++) {
                int place = rowPlace[rows.index(rowsFrom + i)] + targetColumns[j];
                factor[place] -= LOOPS.dot(factor, from + i * depth, packed, 0, depth);
            }
        }
    }

    /** Uses the first {@code depth} columns of the source. What lands above the diagonal is never read. */
    private void subtractByTiles(int source, int firstRow, int columns, int depth) {
        SparsePattern rows = analysis.rows;
        int stride = analysis.width(source);
        int from = analysis.offsets[source] + firstRow * stride;
        int rowsFrom = rows.start(source) + firstRow;
        int height = rows.length(source) - firstRow;
        if (single != null && SingleUpdate.pays(columns, depth)) {
            single.pack(partner, from, stride, columns, depth, pivots, analysis.panelStarts[source]);
            subtractInSingle(single, from, stride, rowsFrom, height, columns);
            return;
        }
        pack(from, stride, columns, depth, analysis.panelStarts[source]);
        for (int top = 0; top < height; top += TILE_ROWS) {
            int reach = Math.min(columns, top + TILE_ROWS);
            for (int j = 0; j < reach; j += TILE_COLUMNS) {
                LOOPS.multiplyTile(depth, factor, from + top * stride, stride, packed, j * depth, product, j, WIDEST);
            }
            for (int i = 0; i < Math.min(TILE_ROWS, height - top); i++) {
                subtractRow(i * WIDEST, rowPlace[rows.index(rowsFrom + top + i)], reach);
            }
        }
    }

    private void subtractInSingle(SingleUpdate update, int from, int stride, int rowsFrom, int height, int columns) {
        for (int top = 0; top < height; top += SingleUpdate.ROWS) {
            int reach = Math.min(columns, top + SingleUpdate.ROWS);
            update.multiply(factor, from + top * stride, stride, reach);
            for (int i = 0; i < Math.min(SingleUpdate.ROWS, height - top); i++) {
                update.subtractRow(i, factor, rowPlace[analysis.rows.index(rowsFrom + top + i)], targetColumns, reach);
            }
        }
    }

    /** Lays out D L' for the tile kernel, padded with zeros to whole tiles. */
    private void pack(int from, int stride, int columns, int depth, int firstPivot) {
        if (columns % TILE_COLUMNS != 0) {
            int lastTile = (columns - columns % TILE_COLUMNS) * depth;
            Arrays.fill(packed, lastTile, lastTile + TILE_COLUMNS * depth, 0);
        }
        for (int j = 0; j < columns; j++) {
            int lane = j % TILE_COLUMNS;
            int place = (j - lane) * depth + lane;
            int row = from + j * stride;
            for (int k = 0; k < depth; k++) {
                packed[place + k * TILE_COLUMNS] = pivots[firstPivot + k] * partner[row + k];
            }
        }
    }

    private void subtractRow(int productRow, int place, int columns) {
        if (targetColumns[columns - 1] - targetColumns[0] == columns - 1) {
            LOOPS.addScaled(-1, product, productRow, factor, place + targetColumns[0], columns);
            return;
        }
        for (int j = 0; j < columns; j++) {
            factor[place + targetColumns[j]] -= product[productRow + j];
        }
    }

    /** Eliminates a strip's columns from one row. {@link #strip} holds that row of L D. */
    private void eliminateRow(int from, int to, int i) {
        int offset = analysis.offsets[panel];
        int row = offset + i * width;
        for (int j = from; j < to; j++) {
            int pivotRow = offset + j * width;
            double entry = factor[row + j];
            for (int k = from; k < j; k++) {
                entry -= strip[k - from] * partner[pivotRow + k];
            }
            if (j == i) {
                pivots[first + j] = safePivot(entry, j);
            } else {
                strip[j - from] = entry;
                factor[row + j] = entry / pivots[first + j];
            }
        }
    }

    /** The same for rows below the strip's pivots, transposed into {@link #strip} so that the loops are long. */
    private void eliminateByColumns(int from, int to, int firstRow, int count) {
        if (mirror != null) {
            mirror.eliminateByColumns(from, to, firstRow, count);
        }
        int offset = analysis.offsets[panel];
        for (int j = from; j < to; j++) {
            int column = (j - from) * STRIP_ROWS;
            int place = offset + firstRow * width + j;
            for (int i = 0; i < count; i++) {
                strip[column + i] = factor[place + i * width];
            }
            for (int k = from; k < j; k++) {
                LOOPS.addScaled(-partner[offset + j * width + k], strip, (k - from) * STRIP_ROWS, strip, column, count);
            }
            double reciprocal = 1 / pivots[first + j];
            for (int i = 0; i < count; i++) {
                factor[place + i * width] = reciprocal * strip[column + i];
            }
        }
    }

    /** Returns the magnitudes that the first columns of a panel take from the diagonal element of one of its rows. */
    private double termsOf(int source, int row, int depth) {
        int from = analysis.offsets[source] + row * analysis.width(source);
        int firstPivot = analysis.panelStarts[source];
        double terms = 0;
        for (int k = 0; k < depth; k++) {
            terms += Math.abs(pivots[firstPivot + k]) * factor[from + k] * factor[from + k];
        }
        return terms;
    }

    private double safePivot(double computed, int column) {
        int expected = pivotSigns.applyAsInt(analysis.order[first + column]);
        double sign = expected == 0 ? Math.copySign(1, computed) : expected;
        double updates = hasBothSigns ? diagonalTerms[column] + termsOf(panel, column, column) : 0;
        double reference = Math.max(Math.abs(matrixDiagonal[column]), updates / 2);
        double pivot = computed + sign * BOOST * updates;
        if (sign * pivot > RUINED_PIVOT * reference) {
            return pivot;
        }
        replacedPivots++;
        double magnitude = Math.max(REPLACEMENT_PIVOT * reference, 100 * Math.abs(pivot));
        return sign * (magnitude > 0 ? magnitude : 1);
    }
}

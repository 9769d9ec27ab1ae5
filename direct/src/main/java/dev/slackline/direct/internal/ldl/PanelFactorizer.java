package dev.slackline.direct.internal.ldl;

import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/** One thread's workspace and arithmetic for computing a panel of the factor: load, update, eliminate. */
final class PanelFactorizer {
    private static final Loops LOOPS = Loops.FASTEST;
    private static final int TILE_ROWS = Loops.TILE_ROWS;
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

    private final LdlAnalysis analysis;
    private final double[] factor;
    private final double[] pivots;
    private final int negativePivots;
    private final int[] rowPlace;
    private final int[] targetColumns = new int[WIDEST];
    private final double[] matrixDiagonal = new double[WIDEST];
    private final double[] packed;
    private final double[] product = new double[TILE_ROWS * WIDEST];
    private final double[] strip = new double[STRIP * STRIP_ROWS];
    private int panel;
    private int first;
    private int width;

    PanelFactorizer(LdlAnalysis analysis, double[] factor, double[] pivots, int negativePivots) {
        this.analysis = analysis;
        this.factor = factor;
        this.pivots = pivots;
        this.negativePivots = negativePivots;
        rowPlace = new int[analysis.size()];
        packed = new double[Math.min(WIDEST, analysis.size()) * WIDEST];
    }

    /** Makes a panel the current one, and fills it with its entries of the matrix. */
    void load(int newPanel, double[] matrixValues) {
        panel = newPanel;
        first = analysis.panelStarts[panel];
        width = analysis.width(panel);
        Arrays.fill(factor, analysis.offsets[panel], analysis.offsets[panel + 1], 0);
        Buckets entries = analysis.entriesByPanel;
        for (int k = entries.start(panel); k < entries.end(panel); k++) {
            factor[analysis.entryPlaces[k]] += matrixValues[entries.item(k)];
        }
        for (int j = 0; j < width; j++) {
            matrixDiagonal[j] = factor[analysis.offsets[panel] + j * width + j];
            factor[analysis.offsets[panel] + j * width + j] *= 1 + BOOST;
        }
        analysis.placeRows(panel, rowPlace);
    }

    /** Subtracts L D L' of a finished panel, whose rows from {@code firstRow} on reach into the current one. */
    void subtractUpdate(int source, int firstRow) {
        SparsePattern rows = analysis.rows;
        int columns = 0;
        for (int k = rows.start(source) + firstRow; k < rows.end(source) && rows.index(k) < first + width; k++) {
            targetColumns[columns++] = rows.index(k) - first;
        }
        int depth = analysis.width(source);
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
        for (int from = 0; from < width; from += STRIP) {
            int to = Math.min(width, from + STRIP);
            if (from > 0) {
                for (int j = from; j < to; j++) {
                    targetColumns[j - from] = j;
                }
                subtractByTiles(panel, from, to - from, from);
            }
            int height = analysis.rows.length(panel);
            if (height - to < STRIP || to - from == 1) {
                eliminateByRows(from, to, height);
                continue;
            }
            eliminateByRows(from, to, to);
            for (int row = to; row < height; row += STRIP_ROWS) {
                eliminateByColumns(from, to, row, Math.min(STRIP_ROWS, height - row));
            }
        }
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
                factor[place + targetColumns[j]] -= scaled * factor[from + j];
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
                packed[k] = pivots[analysis.panelStarts[source] + k] * factor[from + j * depth + k];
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
                packed[place + k * TILE_COLUMNS] = pivots[firstPivot + k] * factor[row + k];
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

    /** Eliminates a strip's columns from the rows up to {@code endRow}. {@link #strip} holds a row of L D. */
    private void eliminateByRows(int from, int to, int endRow) {
        int offset = analysis.offsets[panel];
        for (int i = from; i < endRow; i++) {
            int row = offset + i * width;
            for (int j = from; j < Math.min(to, i + 1); j++) {
                int pivotRow = offset + j * width;
                double entry = factor[row + j];
                for (int k = from; k < j; k++) {
                    entry -= strip[k - from] * factor[pivotRow + k];
                }
                if (j == i) {
                    pivots[first + j] = safePivot(entry, j);
                } else {
                    strip[j - from] = entry;
                    factor[row + j] = entry / pivots[first + j];
                }
            }
        }
    }

    /** The same for rows below the strip's pivots, transposed into {@link #strip} so that the loops are long. */
    private void eliminateByColumns(int from, int to, int firstRow, int count) {
        int offset = analysis.offsets[panel];
        for (int j = from; j < to; j++) {
            int column = (j - from) * STRIP_ROWS;
            int place = offset + firstRow * width + j;
            for (int i = 0; i < count; i++) {
                strip[column + i] = factor[place + i * width];
            }
            for (int k = from; k < j; k++) {
                LOOPS.addScaled(-factor[offset + j * width + k], strip, (k - from) * STRIP_ROWS, strip, column, count);
            }
            double reciprocal = 1 / pivots[first + j];
            for (int i = 0; i < count; i++) {
                factor[place + i * width] = reciprocal * strip[column + i];
            }
        }
    }

    private double safePivot(double pivot, int column) {
        double sign = analysis.order[first + column] < negativePivots ? -1 : 1;
        double reference = Math.abs(matrixDiagonal[column]);
        if (sign * pivot > RUINED_PIVOT * reference) {
            return pivot;
        }
        replacedPivots++;
        double magnitude = Math.max(REPLACEMENT_PIVOT * reference, 100 * Math.abs(pivot));
        return sign * (magnitude > 0 ? magnitude : 1);
    }
}

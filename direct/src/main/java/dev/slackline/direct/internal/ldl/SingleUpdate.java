package dev.slackline.direct.internal.ldl;

import dev.slackline.sparse.internal.Loops;

/** Computes the update L D L' of a wide panel in single precision, at twice the speed, a few rows at a time. */
final class SingleUpdate {
    static final int ROWS = Loops.SINGLE_TILE_ROWS;
    private static final int COLUMNS = 2 * Loops.FASTEST.tileColumns();
    private static final int WIDEST = Supernodes.WIDEST_PANEL;

    /** Adding this and taking it away flushes to 0 what would give subnormal products, which are very slow. */
    private static final float FLUSH = 1e-11f;

    private final float[] packed = new float[WIDEST * WIDEST];
    private final float[] rows = new float[ROWS * WIDEST];
    private final float[] product = new float[ROWS * WIDEST];
    private int depth;

    /** Tells whether an update is large enough to win back the conversions. */
    static boolean pays(int columns, int depth) {
        return columns >= 32 && depth >= 16;
    }

    /** Lays out D L' for the tile kernel. What a last tile holds beyond the columns is never used. */
    void pack(double[] factor, int from, int stride, int columns, int newDepth, double[] pivots, int firstPivot) {
        depth = newDepth;
        for (int j = 0; j < columns; j++) {
            int place = (j - j % COLUMNS) * depth + j % COLUMNS;
            for (int k = 0; k < depth; k++) {
                packed[place + k * COLUMNS] = rounded(pivots[firstPivot + k] * factor[from + j * stride + k]);
            }
        }
    }

    /** Multiplies the next rows of L by so many of the packed columns. */
    void multiply(double[] factor, int from, int stride, int columns) {
        for (int i = 0; i < ROWS; i++) {
            round(factor, from + i * stride, i * WIDEST);
        }
        for (int j = 0; j < columns; j += COLUMNS) {
            Loops.FASTEST.multiplySingleTile(depth, rows, packed, j * depth, product, j, WIDEST);
        }
    }

    void subtractRow(int row, double[] factor, int place, int[] targetColumns, int columns) {
        for (int j = 0; j < columns; j++) {
            factor[place + targetColumns[j]] -= product[row * WIDEST + j];
        }
    }

    private void round(double[] factor, int from, int place) {
        for (int k = 0; k < depth; k++) {
            rows[place + k] = rounded(factor[from + k]);
        }
    }

    private static float rounded(double value) {
        return ((float) value + FLUSH) - FLUSH;
    }
}

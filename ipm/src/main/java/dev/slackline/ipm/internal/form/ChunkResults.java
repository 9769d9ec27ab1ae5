package dev.slackline.ipm.internal.form;

import dev.slackline.sparse.Workers;

/** Lets one threaded pass yield several numbers: each chunk writes its own row, and rows are combined in order. */
public final class ChunkResults {
    public static final int GRAIN = Workers.VECTOR_GRAIN / 2;

    private final int width;
    private final double[] cells;

    public ChunkResults(int length, int width) {
        this.width = width;
        cells = new double[(length + GRAIN - 1) / GRAIN * width];
    }

    /** Records a number for the chunk that starts at {@code from}. */
    public void set(int from, int slot, double value) {
        cells[from / GRAIN * width + slot] = value;
    }

    public double get(int from, int slot) {
        return cells[from / GRAIN * width + slot];
    }

    public double sum(int slot) {
        double sum = 0;
        for (int cell = slot; cell < cells.length; cell += width) {
            sum += cells[cell];
        }
        return sum;
    }

    /** Returns the number in slot {@code wanted} of the chunk that is least in slot {@code key}. */
    public double atLeast(int key, int wanted, double ifEmpty) {
        int best = 0;
        for (int row = width; row < cells.length; row += width) {
            best = cells[row + key] < cells[best + key] ? row : best;
        }
        return cells.length == 0 ? ifEmpty : cells[best + wanted];
    }
}

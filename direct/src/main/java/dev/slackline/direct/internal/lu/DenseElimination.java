package dev.slackline.direct.internal.lu;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;

/** Partial pivoting on the last part of a sparse elimination, once that has filled in. */
final class DenseElimination {
    /** A vectorised multiply-add takes this share of the time of a sparse one. */
    private static final double RELATIVE_COST = 0.15;

    private DenseElimination() {}

    static double work(double rows, double columns) {
        return RELATIVE_COST * rows * columns * Math.min(rows, columns) / 3;
    }

    /** Eliminates {@code dense}, an array of columns, whose rows and columns have the given numbers in the matrix. */
    static void run(
            double[][] dense, int[] rows, int[] columns, double[] negligible, LuFactors factors, Workers workers) {
        factors.firstDenseStep = factors.steps();
        int step = 0;
        for (int j = 0; j < columns.length && step < rows.length; j++) {
            workers.checkStop();
            double[] column = dense[j];
            int largest = step;
            for (int i = step; i < rows.length; i++) {
                largest = Math.abs(column[i]) > Math.abs(column[largest]) ? i : largest;
            }
            double pivot = column[largest];
            if (!(Math.abs(pivot) > negligible[columns[j]])) {
                continue;
            }
            int pivotRow = rows[largest];
            rows[largest] = rows[step];
            column[largest] = column[step];
            int below = rows.length - ++step;
            for (int i = step; i < rows.length; i++) {
                column[i] /= pivot;
                if (column[i] != 0) {
                    factors.lower.add(rows[i], column[i]);
                }
            }
            for (int later = j + 1; later < columns.length; later++) {
                double entry = dense[later][largest];
                dense[later][largest] = dense[later][step - 1];
                if (entry != 0) {
                    factors.upperRows.add(columns[later], entry);
                    Loops.FASTEST.addScaled(-entry, column, step, dense[later], step, below);
                    factors.work += RELATIVE_COST * below;
                }
            }
            factors.endStep(pivotRow, columns[j], pivot);
        }
    }
}

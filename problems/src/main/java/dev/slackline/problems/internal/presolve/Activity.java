package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;

/** The range of a sum of terms a v, where each v lies in an interval. Infinite ends are counted, not added. */
final class Activity {
    private double finiteLeast;
    private double finiteGreatest;
    private int unboundedBelow;
    private int unboundedAbove;
    private double largestEntry;

    /** Becomes the range of a row of the workspace over the bounds of its live columns. */
    Activity ofRow(Workspace work, int row) {
        return of(work.rows, row, work.columnAlive, work.lower, work.upper);
    }

    /** Becomes the range of the live entries of a matrix row. */
    Activity of(CsrMatrix matrix, int row, boolean[] alive, double[] lower, double[] upper) {
        finiteLeast = 0;
        finiteGreatest = 0;
        unboundedBelow = 0;
        unboundedAbove = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            int j = matrix.column(k);
            if (alive[j]) {
                add(matrix.value(k), lower[j], upper[j]);
            }
        }
        return this;
    }

    /** Takes in the terms of a line, and notes its largest entry. */
    Activity of(SparseLine line, double[] lower, double[] upper) {
        for (int k = 0; k < line.size(); k++) {
            add(line.value(k), lower[line.index(k)], upper[line.index(k)]);
        }
        largestEntry = line.maxAbs();
        return this;
    }

    double largestEntry() {
        return largestEntry;
    }

    double least() {
        return unboundedBelow > 0 ? Double.NEGATIVE_INFINITY : finiteLeast;
    }

    double greatest() {
        return unboundedAbove > 0 ? Double.POSITIVE_INFINITY : finiteGreatest;
    }

    /** Returns the least value of the sum without one of its terms. */
    double leastWithout(double a, double lower, double upper) {
        return without(a * (a > 0 ? lower : upper), finiteLeast, unboundedBelow, Double.NEGATIVE_INFINITY);
    }

    /** Returns the greatest value of the sum without one of its terms. */
    double greatestWithout(double a, double lower, double upper) {
        return without(a * (a > 0 ? upper : lower), finiteGreatest, unboundedAbove, Double.POSITIVE_INFINITY);
    }

    private static double without(double term, double finitePart, int infiniteTerms, double infinity) {
        if (Double.isInfinite(term)) {
            return infiniteTerms > 1 ? infinity : finitePart;
        }
        return infiniteTerms > 0 ? infinity : finitePart - term;
    }

    private void add(double a, double lower, double upper) {
        double least = a * (a > 0 ? lower : upper);
        double greatest = a * (a > 0 ? upper : lower);
        if (Double.isInfinite(least)) {
            unboundedBelow++;
        } else {
            finiteLeast += least;
        }
        if (Double.isInfinite(greatest)) {
            unboundedAbove++;
        } else {
            finiteGreatest += greatest;
        }
    }
}

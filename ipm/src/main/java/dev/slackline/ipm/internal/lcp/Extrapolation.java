package dev.slackline.ipm.internal.lcp;

import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Predicts the answer of a time step. The change of q is fitted by its last two changes, and x gets the same combination of its
 * own. That is exact while M and the active set stay as they are, and the fit is.
 */
final class Extrapolation {
    /** A fit that leaves more than this share of the squared change is of no use. */
    private static final double WORST_FIT = 0.25;

    /** The older change counts only if this share of its square is across the newer one. Less would magnify the errors of x. */
    private static final double LEAST_ACROSS = 1e-8;

    private final double[] lastX;
    private final double[] lastQ;
    private final double[] change;
    private double[] newerX;
    private double[] newerQ;
    private double[] olderX;
    private double[] olderQ;
    private int known;

    Extrapolation(int size) {
        lastX = new double[size];
        lastQ = new double[size];
        change = new double[size];
        newerX = new double[size];
        newerQ = new double[size];
        olderX = new double[size];
        olderQ = new double[size];
    }

    /** Adds the prediction to a start, if that is the last answer, and tells whether it has. Any other start begins a new sequence. */
    boolean predict(double[] q, double[] x) {
        known = Arrays.equals(x, lastX) ? known : 0;
        if (known < 2) {
            return false;
        }
        difference(q, lastQ, change);
        double newer = Vectors.dot(newerQ, newerQ);
        double along = Vectors.dot(change, newerQ) / newer;
        double overlap = Vectors.dot(olderQ, newerQ) / newer;
        double older = Vectors.dot(olderQ, olderQ);
        double across = older - overlap * overlap * newer;
        double ofOlder = known > 2 && across > LEAST_ACROSS * older
                ? (Vectors.dot(change, olderQ) - along * overlap * newer) / across
                : 0;
        double squares = Vectors.dot(change, change);
        boolean fits = squares - along * along * newer - ofOlder * ofOlder * across < WORST_FIT * squares;
        if (fits) {
            Loops.FASTEST.addScaled(along - ofOlder * overlap, newerX, 0, x, 0, x.length);
            Loops.FASTEST.addScaled(ofOlder, olderX, 0, x, 0, x.length);
        }
        return fits;
    }

    void remember(double[] q, double[] x) {
        double[] spareX = olderX;
        double[] spareQ = olderQ;
        olderX = newerX;
        olderQ = newerQ;
        newerX = difference(x, lastX, spareX);
        newerQ = difference(q, lastQ, spareQ);
        Vectors.copy(x, lastX);
        Vectors.copy(q, lastQ);
        known = Math.min(3, known + 1);
    }

    private static double[] difference(double[] one, double[] other, double[] result) {
        Vectors.copy(one, result);
        Loops.FASTEST.addScaled(-1, other, 0, result, 0, result.length);
        return result;
    }
}

package dev.slackline.ipm.internal.termination;

import dev.slackline.krylov.Lsmr;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a vector that is nearly a ray into one. A ray d keeps each sum Bd to the sign that its bounds allow. An interior
 * method gives d with noise in the elements that should be 0, and with an error in the sums that should be 0.
 *
 * <p>The noise is dropped, and the sums are then brought to 0 by the least relative change of d. In relative terms the
 * system has entries of at most 1 in any units, and no element changes its sign unless it was noise too.
 */
public final class RayRepair {
    /** Shares of the largest element below which elements are taken for noise, tried in turn. */
    public static final List<Double> NOISE_LEVELS = List.of(0.0, 1e-12, 1e-9, 1e-6, 1e-3);

    /** A sum within this share of its terms is meant to be 0, even if it has an allowed sign. */
    private static final double NEARLY_ZERO = 1e-6;

    /** An element that a projection shrinks below this share of itself is meant to be 0. */
    private static final double VANISHED = 1e-3;

    // Each projection may break the sign of another sum; a few settle that, and must be more exact than the proof.
    private static final int PROJECTIONS = 4;
    private static final double PROJECTION_ACCURACY = 1e-13;

    /** Keeps a projection, which may well fail, to the work of a few Newton solves. */
    private static final int MOST_STEPS = 300;

    /** Tells whether a row's sum may have a sign. */
    @FunctionalInterface
    public interface Signs {
        boolean allow(int row, double sum);
    }

    private final CsrMatrix sums;
    private final Signs signs;
    private final Workers workers;

    public RayRepair(CsrMatrix sums, Signs signs, Workers workers) {
        this.sums = sums;
        this.signs = signs;
        this.workers = workers;
    }

    /**
     * Returns the first version of a candidate that passes a test, or null.
     *
     * @param sizes the magnitudes of the candidate's elements in comparable units
     * @param repair what to do to a version that fails as it is
     */
    public static double @Nullable [] firstProof(
            double[] candidate, double[] sizes, Predicate<double[]> proves, @Nullable RayRepair repair) {
        double largest = Vectors.maxAbs(sizes);
        if (!Double.isFinite(largest)) {
            return null;
        }
        double unit = largest > 0 ? Equilibration.powerOfTwoNear(Vectors.maxAbs(candidate)) : 1;
        long lastSupport = -1;
        for (double noise : NOISE_LEVELS) {
            double[] ray = Vectors.of(sizes.length, k -> sizes[k] > noise * largest ? candidate[k] / unit : 0);
            long support = Arrays.stream(ray).filter(element -> element != 0).count();
            if (support != lastSupport && (proves.test(ray) || (repair != null && repair.succeeds(ray, proves)))) {
                return ray;
            }
            lastSupport = support;
        }
        return null;
    }

    private boolean succeeds(double[] ray, Predicate<double[]> proves) {
        BitSet held = new BitSet();
        for (int pass = 0; pass < PROJECTIONS; pass++) {
            workers.checkStop();
            project(ray, held);
            if (proves.test(ray)) {
                return true;
            }
        }
        return false;
    }

    /** Solves (B diag(d) / terms) t = Bd / terms on the held rows, and takes d t off d. */
    private void project(double[] ray, BitSet held) {
        double[] rowFactors = new double[sums.rows()];
        double[] errors = new double[sums.rows()];
        for (int i = 0; i < errors.length; i++) {
            double sum = sums.rowDot(i, ray);
            double terms = RelativeError.terms(sums, i, ray);
            boolean onEdge = Math.abs(sum) < NEARLY_ZERO * terms && !signs.allow(i, -sum);
            if (terms > 0 && (held.get(i) || onEdge || !signs.allow(i, sum))) {
                held.set(i);
                rowFactors[i] = 1 / Math.max(terms, Double.MIN_NORMAL);
                errors[i] = sum * rowFactors[i];
            }
        }
        double[] shares = new double[ray.length];
        new Lsmr(errors.length, ray.length, workers)
                .solve(sums.scaled(rowFactors, ray), errors, 0, shares, PROJECTION_ACCURACY, MOST_STEPS);
        Arrays.setAll(ray, k -> shares[k] < 1 - VANISHED ? ray[k] - shares[k] * ray[k] : 0);
    }
}

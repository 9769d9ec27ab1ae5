package dev.slackline.ipm.internal.termination;

import dev.slackline.problems.internal.Equilibration;
import dev.slackline.problems.internal.rays.Purification;
import dev.slackline.problems.internal.rays.Rays;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a vector that is nearly a ray into one. An interior method gives it with noise in the elements that should be 0.
 * More and more is taken for noise, until what is left can be purified.
 */
public final class RayRepair {
    /** Shares of the largest element below which elements are taken for noise, tried in turn. */
    public static final List<Double> NOISE_LEVELS = List.of(0.0, 1e-12, 1e-9, 1e-6, 1e-3);

    private RayRepair() {}

    /**
     * Returns the first exact proof that a version of a candidate leads to, or null.
     *
     * @param sizes the magnitudes of the candidate's elements in comparable units
     * @param tolerance as in {@link Purification#run}
     */
    public static double @Nullable [] firstProof(
            double[] candidate, double[] sizes, Rays rays, double tolerance, Workers workers) {
        for (double[] version : versions(candidate, sizes)) {
            double[] proof = rays.exactNear(version, tolerance, workers);
            if (proof != null) {
                return proof;
            }
        }
        return null;
    }

    /** Returns the candidate with less and less of its noise, scaled to a size of about 1. */
    public static List<double[]> versions(double[] candidate, double[] sizes) {
        double largest = Vectors.maxAbs(sizes);
        if (!Double.isFinite(largest)) {
            return List.of();
        }
        double unit = largest > 0 ? Equilibration.powerOfTwoNear(Vectors.maxAbs(candidate)) : 1;
        List<double[]> versions = new ArrayList<>();
        for (double noise : NOISE_LEVELS) {
            double[] ray = Vectors.of(sizes.length, k -> sizes[k] > noise * largest ? candidate[k] / unit : 0);
            if (versions.isEmpty() || !Arrays.equals(ray, versions.get(versions.size() - 1))) {
                versions.add(ray);
            }
        }
        return versions;
    }
}

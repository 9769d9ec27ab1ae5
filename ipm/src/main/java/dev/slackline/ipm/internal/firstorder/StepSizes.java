package dev.slackline.ipm.internal.firstorder;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The diagonal step sizes of {@link HybridGradient}: tau for each column and sigma for each row. They are the squares of
 * the factors that would scale A, first by Ruiz's equilibration and then by Pock and Chambolle's sums.
 */
final class StepSizes {
    private static final int RUIZ_PASSES = 6;

    // So many power steps come within some percent of the norm of A, from below.
    private static final int POWER_STEPS = 8;
    private static final double NORM_MARGIN = 1.08;

    final double[] primal;
    final double[] dual;

    private final SaddlePoint problem;
    private final Workers workers;

    /** How many times as long the steps are as those that are safe for any direction. */
    private double boldness = 1;

    StepSizes(SaddlePoint problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        primal = Vectors.filled(problem.columns.rows(), 1);
        dual = Vectors.filled(problem.rows.rows(), 1);
        for (int pass = 0; pass <= RUIZ_PASSES; pass++) {
            balance(pass == RUIZ_PASSES);
        }
        // The scaled A now has a norm of at most 1. Where signs cancel it is far less.
        double gain = Math.max(1, 1 / (NORM_MARGIN * norm()));
        double factor = Double.isFinite(gain) ? gain : 1;
        Arrays.setAll(primal, j -> factor * primal[j] * primal[j]);
        Arrays.setAll(dual, i -> factor * dual[i] * dual[i]);
        reweigh(weightedNorm(problem.cost, primal) / weightedNorm(Vectors.of(dual.length, problem::side), dual));
    }

    boolean areBold() {
        return boldness > 1;
    }

    /** Multiplies all steps by a factor, but leaves them at least as long as the safe ones. */
    void lengthen(double factor) {
        double allowed = Math.max(factor, 1 / boldness);
        boldness = Math.max(1, boldness * factor);
        scale(allowed, allowed);
    }

    /** Multiplies the primal weight by a factor. */
    void reweigh(double factor) {
        if (factor > 0 && Double.isFinite(factor)) {
            scale(1 / factor, factor);
        }
    }

    private void scale(double primalFactor, double dualFactor) {
        Loops.FASTEST.combine(0, primal, primalFactor, primal, 0, primal.length);
        Loops.FASTEST.combine(0, dual, dualFactor, dual, 0, dual.length);
    }

    /** Divides each line by the root of its largest magnitude, or of their sum. */
    private void balance(boolean bySums) {
        double[] ofRows = sizes(problem.rows, primal, bySums);
        double[] ofColumns = sizes(problem.columns, dual, bySums);
        divide(dual, ofRows);
        divide(primal, ofColumns);
    }

    private double[] sizes(CsrMatrix lines, double[] crossFactors, boolean bySums) {
        double[] sizes = new double[lines.rows()];
        workers.forEach(sizes.length, Workers.grain(sizes.length, lines.nonzeros()), (from, to) -> {
            for (int i = from; i < to; i++) {
                sizes[i] = bySums ? RelativeError.terms(lines, i, crossFactors) : largest(lines, i, crossFactors);
            }
        });
        return sizes;
    }

    private static double largest(CsrMatrix lines, int line, double[] crossFactors) {
        double largest = 0;
        for (int k = lines.rowStart(line); k < lines.rowEnd(line); k++) {
            double size = Math.abs(lines.value(k)) * crossFactors[lines.column(k)];
            largest = size > largest ? size : largest;
        }
        return largest;
    }

    private static void divide(double[] factors, double[] sizes) {
        for (int k = 0; k < factors.length; k++) {
            factors[k] = sizes[k] > 0 ? Math.sqrt(factors[k] / sizes[k]) : factors[k];
        }
    }

    private double norm() {
        double[] weights = Vectors.of(primal.length, j -> primal[j] * primal[j]);
        double[] rowWeights = Vectors.of(dual.length, i -> dual[i] * dual[i]);
        SystemMatrix normal =
                SystemMatrix.normal(problem.rows, problem.columns, weights, new double[dual.length], workers);
        double[] v = new double[dual.length];
        double[] image = new double[dual.length];
        Operators.randomSigns(new SplittableRandom(1), v);
        Arrays.setAll(v, i -> dual[i] * v[i]);
        double squaredNorm = 1;
        for (int k = 0; k < POWER_STEPS; k++) {
            double curvature = normal.applyAndDot(v, image);
            squaredNorm = Math.pow(weightedNorm(image, rowWeights), 2) / curvature;
            Arrays.setAll(v, i -> rowWeights[i] * image[i]);
        }
        return Math.sqrt(squaredNorm);
    }

    private static double weightedNorm(double[] v, double[] weights) {
        double squares = 0;
        for (int k = 0; k < v.length; k++) {
            squares += weights[k] * v[k] * v[k];
        }
        return Math.sqrt(squares);
    }
}

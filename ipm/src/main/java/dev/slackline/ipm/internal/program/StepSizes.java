package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The diagonal step sizes of {@link HybridGradient}: tau for each column and sigma for each row. */
final class StepSizes {
    // So many power steps come within some percent of the norm of A, from below.
    private static final int POWER_STEPS = 8;
    private static final double NORM_MARGIN = 1.08;

    final double[] primal;
    final double[] dual;

    /** How many times as long the steps are as those that are safe for any direction. */
    private double boldness = 1;

    /** Pock and Chambolle's steps make the norm of the scaled A at most 1. Where signs cancel it is far less. */
    StepSizes(BoundedForm form) {
        primal = reciprocalSums((CsrMatrix) form.aTransposed());
        dual = reciprocalSums((CsrMatrix) form.a());
        double gain = 1 / (NORM_MARGIN * norm(form));
        if (gain > 1 && Double.isFinite(gain)) {
            scale(gain, gain);
        }
        reweigh(weightedNorm(form.cost, primal) / weightedNorm(form.rightHandSide, dual));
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

    private double norm(BoundedForm form) {
        SystemMatrix normal =
                SystemMatrix.normal(form.a(), form.aTransposed(), primal, new double[dual.length], form.workers);
        double[] v = new double[dual.length];
        double[] image = new double[dual.length];
        Operators.randomSigns(new SplittableRandom(1), v);
        double squaredNorm = 1;
        for (int k = 0; k < POWER_STEPS; k++) {
            double curvature = normal.applyAndDot(v, image);
            squaredNorm = Math.pow(weightedNorm(image, dual), 2) / curvature;
            Arrays.setAll(v, i -> dual[i] * image[i]);
        }
        return Math.sqrt(squaredNorm);
    }

    private static double[] reciprocalSums(CsrMatrix matrix) {
        double[] ones = Vectors.filled(matrix.columns(), 1);
        return Vectors.of(matrix.rows(), i -> Jacobi.reciprocal(RelativeError.terms(matrix, i, ones)));
    }

    private static double weightedNorm(double[] v, double[] weights) {
        double squares = 0;
        for (int k = 0; k < v.length; k++) {
            squares += weights[k] * v[k] * v[k];
        }
        return Math.sqrt(squares);
    }
}

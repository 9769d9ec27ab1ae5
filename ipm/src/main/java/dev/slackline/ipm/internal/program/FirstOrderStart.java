package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Tries to solve a program by {@link HybridGradient} steps alone, and gives up as soon as they gain less for their work
 * than Newton steps would. Its points pass the same check on the original data as any other.
 */
final class FirstOrderStart {
    /** The error is measured after so many steps, at the cost of about one more. */
    private static final int STEPS_PER_TEST = 16;

    /** About what a whole interior run costs, in such steps, where it has no cheap factorization. */
    private static final double NEWTON_RUN = 2500;

    /** Progress nearly always slows, so the steps that the last rate foretells count this many times. */
    private static final double SLOWDOWN = 2;

    /** With fewer entries the trial is not worth starting. */
    private static final int FEWEST_ENTRIES = 100_000;

    private final BoundedForm form;
    private final HybridGradient method;
    private final Session session;
    private final double[] z;
    private final double[] gradient;

    /** The check on the original data, of a point with net bound multipliers z. It returns the error. */
    interface Check {
        double offer(double[] x, double[] y, double[] z);
    }

    FirstOrderStart(BoundedForm form, Session session) {
        this.form = form;
        this.session = session;
        method = new HybridGradient(form);
        z = new double[form.columns];
        gradient = new double[form.columns];
    }

    /** Whoever limits the iterations means interior ones, and expects to get them. */
    static boolean suits(BoundedForm form, Settings settings) {
        return SparseNewtonSolver.leavesFormulationOpen(settings)
                && settings.maxIterations().isEmpty()
                && form.a() instanceof CsrMatrix a
                && a.nonzeros() >= FEWEST_ENTRIES
                && form.h() instanceof CsrMatrix h
                && IntStream.range(0, h.rows()).allMatch(j -> h.rowLength(j) <= (h.get(j, j) == 0 ? 0 : 1));
    }

    /** Returns whether a point has passed the check. */
    boolean run(Check check, double tolerance) {
        double target = tolerance;
        double errorAtHalf = Double.POSITIVE_INFINITY;
        while (true) {
            session.workers().checkStop();
            for (int k = 0; k < STEPS_PER_TEST; k++) {
                method.step();
            }
            double error = estimateError();
            if (error <= target) {
                double checked = check.offer(method.x, method.y, z);
                if (checked <= tolerance) {
                    session.notice("solved by " + method.steps() + " first-order steps");
                    return true;
                }
                target = error * tolerance / checked / 2;
            }
            if (Integer.bitCount(method.steps()) == 1) {
                if (!staysAhead(errorAtHalf, error, target)) {
                    session.notice(String.format(
                            Locale.ROOT, "leaving first-order steps: %d reached only %.0e", method.steps(), error));
                    return false;
                }
                errorAtHalf = error;
            }
        }
    }

    /** Tells whether the rate of the last half of the steps would reach the target before an interior run could. */
    private boolean staysAhead(double errorAtHalf, double error, double target) {
        double gainPerStep = Math.log(errorAtHalf / error) / (method.steps() / 2.0);
        double stepsLeft = Math.log(error / target) / gainPerStep;
        boolean settling = method.steps() <= 2 * STEPS_PER_TEST;
        return settling || (gainPerStep > 0 && method.steps() + SLOWDOWN * stepsLeft <= NEWTON_RUN);
    }

    /** A variable on a bound takes the multiplier that its gradient asks for, so only the residuals are left. */
    private double estimateError() {
        double[] x = method.x;
        form.hProduct().apply(x, gradient);
        form.transposedProduct().apply(method.y, z);
        double dualSquares = 0;
        for (int j = 0; j < x.length; j++) {
            double reducedCost = form.cost[j] + gradient[j] - z[j];
            boolean held = reducedCost > 0 ? x[j] == form.lower[j] : x[j] == form.upper[j];
            z[j] = held ? reducedCost : 0;
            dualSquares += held ? 0 : reducedCost * reducedCost;
        }
        double primalSquares = 0;
        for (int i = 0; i < form.rows; i++) {
            double residual = form.rightHandSide[i] - method.activity[i];
            primalSquares += residual * residual;
        }
        return Math.max(
                Math.sqrt(primalSquares) / (1 + Vectors.norm(form.rightHandSide)),
                Math.sqrt(dualSquares) / (1 + Vectors.norm(form.cost)));
    }
}

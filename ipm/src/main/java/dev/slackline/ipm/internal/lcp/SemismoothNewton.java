package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.kkt.SystemKind;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Newton's method on the Fischer-Burmeister equations, with a non-monotone line search, for LCPs that are not monotone.
 *
 * <p>With phi(a, b) = a + b - hypot(a, b), a boxed LCP is Phi = phi(x - l, -phi(u - x, -s)) = 0 (Billups). Its Jacobian is
 * Da + Db M for positive diagonals, so a step solves (M + Da / Db) dx = -Phi / Db: an interior method's system.
 */
final class SemismoothNewton {
    /** Where the method converges at all it takes some tens of steps. */
    private static final int MOST_STEPS = 100;

    // Armijo's rule with its usual constant, down to a step of 1e-9.
    private static final int HALVINGS = 30;
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** A step must improve on the worst of so many earlier merits. */
    private static final int MEMORY = 5;

    /** It gives up after so many steps that do not halve the best merit. */
    private static final int PATIENCE = 20;

    // The partial derivatives are kept above this, and above a share of the error, so that the system is regular.
    private static final double LEAST_SLOPE = 1e-10;
    private static final double DAMPING = 1e-3;
    /** The line search needs a descent direction, so the solves are nearly exact. */
    private static final double FORCING = 1e-6;

    private final BoundedForm form;
    private final SparseNewtonSolver solver;
    private final LcpVerifier verifier;
    private final Termination<double[]> termination;
    private final Session session;
    private final DiagonalScaling scaling;
    private final RightHandSide side;
    private final double[] stiffness;
    private final double[] slack;
    private final double[] values;
    private final double[] byX;
    private final double[] bySlack;

    SemismoothNewton(LcpVerifier verifier, Termination<double[]> termination, Session session) {
        this.verifier = verifier;
        this.termination = termination;
        this.session = session;
        form = verifier.form;
        solver = SparseNewtonSolver.of(form, SystemKind.INDEFINITE, session);
        scaling = new DiagonalScaling(new double[form.columns], 0);
        side = new RightHandSide(form);
        stiffness = ActiveSet.stiffness(form.h());
        slack = new double[form.columns];
        values = new double[form.columns];
        byX = new double[form.columns];
        bySlack = new double[form.columns];
    }

    /** Iterates from a point, which it overwrites, and offers each iterate. */
    void run(double[] x) {

        double merit = evaluate(x);
        double[] recent = Vectors.filled(MEMORY, merit);
        double mark = merit;
        for (int k = 0, idle = 0; k < MOST_STEPS && idle < PATIENCE && session.hasIterationsLeft(); k++) {
            session.workers().checkStop();
            long innerBefore = session.krylovIterations();
            double step = search(x, direction(), Vectors.maxAbs(recent), merit);
            session.countIteration();
            session.reportStep(
                    termination.offer(x), step, session.krylovIterations() - innerBefore, solver.description());
            if (step == 0 || termination.claim() != null) {
                return;
            }
            merit = evaluate(x);
            recent[k % MEMORY] = merit;
            idle = merit < mark / 2 ? 0 : idle + 1;
            mark = idle == 0 ? merit : mark;
        }
    }

    private double[] direction() {
        double error = Vectors.maxAbs(values) / verifier.load();
        double least = Vectors.clamp(DAMPING * error, LEAST_SLOPE, DAMPING);
        for (int j = 0; j < values.length; j++) {
            double slope = Math.max(LEAST_SLOPE, bySlack[j]);
            scaling.diagonal[j] = stiffness[j] * Math.max(least, byX[j]) / slope;
            side.f[j] = -values[j] / slope;
        }
        solver.prepare(scaling);
        double allowed = FORCING * Vectors.norm(side.f) + Double.MIN_NORMAL;
        solver.solve(side.fromZero(side.direction()), residual -> residual.norm(NewtonResidual.Norm.TWO) / allowed);
        return side.direction().dx;
    }

    /** Moves x by the longest acceptable step of 1, 1/2, 1/4, ... and returns it, or 0 if there is none. */
    private double search(double[] x, double[] dx, double reference, double merit) {
        double[] trial = new double[x.length];
        for (int k = 0; k < HALVINGS; k++) {
            double step = Math.scalb(1.0, -k);
            Arrays.setAll(trial, j -> x[j] + step * dx[j]);
            if (evaluate(trial) <= reference - SUFFICIENT_DECREASE * step * merit) {
                Vectors.copy(trial, x);
                return step;
            }
        }
        return 0;
    }

    /** Computes Phi and its partial derivatives, with x in the units of the slack. Returns the square of its norm. */
    private double evaluate(double[] x) {
        form.hProduct().apply(x, slack);
        for (int j = 0; j < x.length; j++) {
            values[j] = slack[j] + form.cost[j];
            byX[j] = 0;
            bySlack[j] = 1;
            compose(j, stiffness[j] * (form.upper[j] - x[j]), -1);
            compose(j, stiffness[j] * (x[j] - form.lower[j]), 1);
        }
        return Vectors.dot(values, values);
    }

    /** Replaces a value v by sign * phi(distance, sign * v), and its derivatives by the chain rule. */
    private void compose(int j, double distance, int sign) {
        if (Double.isInfinite(distance)) {
            return;
        }
        double inner = sign * values[j];
        double length = Math.hypot(distance, inner);
        double byDistance = 1 - (length > 0 ? distance / length : Math.sqrt(0.5));
        double byInner = 1 - (length > 0 ? inner / length : Math.sqrt(0.5));
        // The quotient is the same number without the cancellation.
        double sum = distance + inner;
        values[j] = sign * (sum > 0 ? 2 * distance * inner / (sum + length) : sum - length);
        byX[j] = byDistance + byInner * byX[j];
        bySlack[j] *= byInner;
    }
}

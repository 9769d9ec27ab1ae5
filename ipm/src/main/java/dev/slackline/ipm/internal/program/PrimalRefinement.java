package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/**
 * Removes the last primal error from a point that is otherwise optimal, after Gleixner, Steffy and Wolter, "Iterative
 * refinement for linear programming". It solves for a correction, in a program that is centred on the point and
 * magnified until the violations are about 1. A box around the point cuts off the huge slacks that had made the Newton
 * matrix too ill-conditioned to see them.
 */
final class PrimalRefinement {
    /** Half the width of the box, in violations. A chain of rows can multiply the move that one violation needs. */
    private static final double RADIUS = 1e3;

    /** Each row is widened by this share of its terms, or rounding would make dependent rows contradict each other. */
    private static final double ROUNDING = 1e-14;

    /** The correction aims at this share of the tolerance, since its errors are measured in other units. */
    private static final double MARGIN = 0.1;

    private final Scaling scaling;
    private final Program scaled;
    private final double[] x;
    private final double[] rowLower;
    private final double[] rowUpper;

    private PrimalRefinement(ProgramVerifier verifier, Solution point) {
        scaling = verifier.scaling();
        scaled = scaling.apply(verifier.program);
        x = Vectors.of(
                scaled.columns(),
                j -> Vectors.clamp(point.x(j) / scaling.ofColumn(j), scaled.lower(j), scaled.upper(j)));
        rowLower = new double[scaled.rows()];
        rowUpper = new double[scaled.rows()];
        for (int i = 0; i < rowLower.length; i++) {
            double activity = scaled.matrix().rowDot(i, x);
            double rounding = ROUNDING * RelativeError.terms(scaled.matrix(), i, x);
            rowLower[i] = scaled.rowLower(i) - activity - rounding;
            rowUpper[i] = scaled.rowUpper(i) - activity + rounding;
        }
    }

    /** Offers a refined version of the best point, if that has half the digits and fails only by its primal error. */
    static void tryOn(ProgramVerifier verifier, Termination<Solution> termination, Session session) {
        Solution best = termination.best();
        Residuals errors = verifier.residuals(best);
        double tolerance = termination.tolerance();
        if (verifier.program.operator() instanceof CsrMatrix
                && errors.primal() <= Math.sqrt(tolerance)
                && Math.max(errors.dual(), errors.gap()) <= tolerance) {
            session.notice("solving for a correction to the primal error that is left");
            double[] refined =
                    new PrimalRefinement(verifier, best).refined(MARGIN * tolerance / errors.primal(), session);
            verifier.offer(Solution.of(refined, best.y(), best.z()), termination);
        }
    }

    private double[] refined(double reduction, Session session) {
        double violation = 0;
        for (int i = 0; i < rowLower.length; i++) {
            violation = Math.max(violation, Bounds.violation(0, rowLower[i], rowUpper[i]));
        }
        if (violation > 0) {
            Program correction = magnified(violation);
            ProgramVerifier verifier = new ProgramVerifier(correction, session.workers());
            Termination<Solution> own = new Termination<>(verifier, reduction);
            new ProgramRun(Presolve.none(correction), session)
                    .start(verifier, own, null)
                    .run(own);
            Loops.FASTEST.addScaled(violation, own.best().x(), 0, x, 0, x.length);
        }
        return scaling.unscaledColumns(x);
    }

    /** The objective is the gradient, since the box is too small for curvature to tell. */
    private Program magnified(double unit) {
        int n = x.length;
        int m = rowLower.length;
        return Program.minimize(
                        Vectors.of(n, j -> scaled.cost(j) + scaled.quadratic().rowDot(j, x)))
                .subjectTo(
                        scaled.matrix(),
                        Vectors.of(
                                m, i -> rowLower[i] / unit < -reach(i) ? Double.NEGATIVE_INFINITY : rowLower[i] / unit),
                        Vectors.of(
                                m, i -> rowUpper[i] / unit > reach(i) ? Double.POSITIVE_INFINITY : rowUpper[i] / unit))
                .bounds(
                        Vectors.of(n, j -> Math.max(-RADIUS, (scaled.lower(j) - x[j]) / unit)),
                        Vectors.of(n, j -> Math.min(RADIUS, (scaled.upper(j) - x[j]) / unit)))
                .build();
    }

    /** Returns how far a row's activity can move within the box. */
    private double reach(int row) {
        CsrMatrix a = scaled.matrix();
        double sum = 0;
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            sum += Math.abs(a.value(k));
        }
        return RADIUS * sum;
    }
}

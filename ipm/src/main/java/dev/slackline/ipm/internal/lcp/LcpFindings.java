package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.program.Findings;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.check.LcpCheck;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best that is known of an LCP, checked on its own data. Offering a point allocates nothing. */
final class LcpFindings {
    private static final double[] NO_ROWS = {};

    final double[] best;

    /** Mx + q at the point last offered. */
    final double[] slack;

    private final double[] x;
    private final BoundedForm form;
    private final LcpCheck check;
    private Lcp lcp;
    private double tolerance;
    private double bestError;
    private @Nullable Findings feasibility;

    LcpFindings(Lcp lcp, BoundedForm form) {
        this.lcp = lcp;
        this.form = form;
        check = new LcpCheck(lcp.columns(), j -> form.cost[j], j -> form.lower[j], j -> form.upper[j]);
        best = new double[lcp.columns()];
        x = new double[lcp.columns()];
        slack = new double[lcp.columns()];
    }

    void reset(Lcp problem, double newTolerance) {
        lcp = problem;
        check.reset(problem.operator());
        tolerance = newTolerance;
        bestError = Double.POSITIVE_INFINITY;
        feasibility = null;
    }

    Lcp lcp() {
        return lcp;
    }

    /** Checks a point, moved into its bounds, and keeps it if it is the best so far. Returns its error. */
    double offer(double[] point) {
        for (int j = 0; j < x.length; j++) {
            x[j] = Vectors.clamp(point[j], form.lower[j], form.upper[j]);
        }
        double error = check.measure(form.hProduct(), x, slack);
        if (error < bestError) {
            bestError = error;
            Vectors.copy(x, best);
        }
        return error;
    }

    /** Keeps a point that solves the problem, even if an earlier one had a smaller error. */
    double prefer(double[] point) {
        double error = offer(point);
        if (error <= tolerance) {
            bestError = error;
            Vectors.copy(x, best);
        }
        return error;
    }

    /** Returns what is known of the linear constraints that any solution meets. A proof against them holds here. */
    Findings feasibility() {
        if (feasibility == null) {
            feasibility =
                    new Findings(lcp.feasibilityProgram(), Math.min(tolerance, Findings.LOOSEST_PROOF), form.workers);
        }
        return feasibility;
    }

    boolean isSolved() {
        return bestError <= tolerance;
    }

    boolean isSettled() {
        return isSolved() || (feasibility != null && feasibility.dualRay().isPresent());
    }

    double tolerance() {
        return tolerance;
    }

    /** Returns the tolerance in the units of q. */
    double slackTolerance() {
        return tolerance * check.load();
    }

    /** Returns the tolerance of the row with the smallest unit. */
    double leastSlackTolerance() {
        double scale = check.load();
        for (int j = 0; j < x.length; j++) {
            scale = Math.min(scale, check.feasibilityScale(j));
        }
        return tolerance * scale;
    }

    Result result(Status ending, Session session) {
        if (bestError == Double.POSITIVE_INFINITY) {
            Arrays.setAll(best, j -> Vectors.clamp(0, form.lower[j], form.upper[j]));
        }
        bestError = check.measure(form.hProduct(), best, slack);
        Checks.requireFinite("Mx + q", slack);
        Optional<Ray> proof = feasibility == null ? Optional.empty() : feasibility.dualRay();
        Status unsolved = proof.isPresent() ? Status.INFEASIBLE : Endings.graded(ending, bestError, tolerance);
        Solution solution = Solution.of(best, NO_ROWS, slack);
        return new Result(
                isSolved() && proof.isEmpty() ? Status.OPTIMAL : unsolved,
                solution,
                new Residuals(Double.NaN, check.primal(), check.dual(), check.gap()),
                proof,
                session.statistics());
    }
}

package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.LcpCheck;
import dev.slackline.sparse.internal.Vectors;
import java.util.Optional;

/** The best point known for an LCP, checked on its own data. Offering a point allocates next to nothing. */
final class LcpFindings {
    final double[] bestX;
    final double[] bestSlack;
    private final double[] x;
    private final double[] slack;
    private Lcp lcp;
    private double tolerance;
    private double bestError;

    LcpFindings(Lcp lcp) {
        this.lcp = lcp;
        bestX = new double[lcp.columns()];
        bestSlack = new double[lcp.columns()];
        x = new double[lcp.columns()];
        slack = new double[lcp.columns()];
    }

    void reset(Lcp problem, double newTolerance) {
        lcp = problem;
        tolerance = newTolerance;
        bestError = Double.POSITIVE_INFINITY;
    }

    /** Checks a point, moved into its bounds, and keeps it if it is the best so far. Returns its error. */
    double offer(double[] point) {
        for (int j = 0; j < x.length; j++) {
            x[j] = Vectors.clamp(point[j], lcp.lower(j), lcp.upper(j));
        }
        double error = LcpCheck.measure(lcp, x, slack).worst();
        if (error < bestError) {
            bestError = error;
            Vectors.copy(x, bestX);
            Vectors.copy(slack, bestSlack);
        }
        return error;
    }

    boolean isSolved() {
        return bestError <= tolerance;
    }

    double tolerance() {
        return tolerance;
    }

    Result result(Status ending, Optional<Ray> certificate, Session session) {
        if (bestError == Double.POSITIVE_INFINITY) {
            offer(new double[x.length]);
        }
        Status status = isSolved() ? Status.OPTIMAL : Endings.graded(ending, bestError, tolerance);
        Residuals residuals = LcpCheck.measure(lcp, bestX, slack);
        return new Result(
                status, Solution.of(bestX, new double[0], bestSlack), residuals, certificate, session.statistics());
    }
}

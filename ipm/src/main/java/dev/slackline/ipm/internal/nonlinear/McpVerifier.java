package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.ipm.internal.termination.Verifier;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.nonlinear.BoxedFunction;
import dev.slackline.problems.internal.nonlinear.McpCheck;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Optional;

/** The check of a nonlinear problem, with the problem's bounds as arrays. */
final class McpVerifier implements Verifier<McpPoint> {
    private static final double[] NO_ROWS = {};

    final Mcp mcp;
    final BoxedFunction function;
    final double[] lower;
    final double[] upper;
    final McpCheck check;
    private final McpPoint retained;
    private Residuals last = new Residuals(Double.NaN, 0, Double.NaN, Double.NaN);
    private Residuals ofRetained = last;

    McpVerifier(Mcp mcp, Workers workers) {
        this.mcp = mcp;
        int n = mcp.columns();
        lower = Vectors.of(n, mcp::lower);
        upper = Vectors.of(n, mcp::upper);
        function = new BoxedFunction(
                mcp.function(),
                Vectors.of(n, j -> mcp.domain(j).low()),
                Vectors.of(n, j -> mcp.domain(j).high()));
        retained = new McpPoint(n);
        Vectors.copy(function.projected(mcp.start()), retained.x);
        check = new McpCheck(function, lower, upper, Vectors.maxAbs(retained.x), workers);
    }

    /** An error too large for a double still ranks before no point at all. */
    @Override
    public double error(McpPoint point) {
        check.findUnits(point.x, point.f);
        double natural = Math.min(Double.MAX_VALUE, check.measure(point.x, point.f));
        last = new Residuals(Double.NaN, 0, Math.min(natural, check.wrongSign(point.x, point.f)), natural);
        return natural;
    }

    @Override
    public McpPoint retain(McpPoint point) {
        retained.copyFrom(point);
        ofRetained = last;
        return retained;
    }

    @Override
    public McpPoint origin() {
        return retained;
    }

    Result report(Verdict<McpPoint> verdict, Session session) {
        Solution solution = Solution.of(verdict.point().x, NO_ROWS, verdict.point().f);
        return new Result(verdict.status(), solution, ofRetained, Optional.empty(), session.statistics());
    }
}

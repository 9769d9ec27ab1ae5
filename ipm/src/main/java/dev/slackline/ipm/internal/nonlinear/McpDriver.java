package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import org.jspecify.annotations.Nullable;

/** Takes nonlinear problems of one size from their data to a checked result, keeping the Newton solver between them. */
public final class McpDriver implements Driver {
    private final Session session;
    private final Linearisation linear;

    public McpDriver(Mcp mcp, Session session) {
        this.session = session;
        linear = new Linearisation(mcp.columns(), session);
    }

    @Override
    public boolean fits(Problem problem) {
        return problem instanceof Mcp && problem.columns() == linear.dx.length;
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        session.requireDefaultMethod("nonlinear problems");
        Mcp mcp = (Mcp) problem;
        McpVerifier verifier = new McpVerifier(mcp, session.workers());
        Termination<McpPoint> termination =
                new Termination<>(verifier, session.settings().tolerance(mcp));
        McpRun run = new McpRun(verifier, termination, linear, session);
        run.begin(start == null ? mcp.start() : start.x());
        return verifier.report(termination.verdictOf(() -> iterate(run), session), session);
    }

    private Status iterate(McpRun run) {
        try {
            run.examineStart();
            new Strategy(run).solve();
        } finally {
            run.offerBest();
        }
        return session.hasIterationsLeft() ? Status.STALLED : Status.ITERATION_LIMIT;
    }
}

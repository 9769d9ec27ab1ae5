package dev.slackline.ipm.internal.dispatch;

import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.conic.ConicDriver;
import dev.slackline.ipm.internal.friction.ContactDriver;
import dev.slackline.ipm.internal.lcp.HorizontalDriver;
import dev.slackline.ipm.internal.lcp.LcpDriver;
import dev.slackline.ipm.internal.nonlinear.McpDriver;
import dev.slackline.ipm.internal.program.ProgramDriver;
import dev.slackline.ipm.internal.sdp.SdpDriver;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;

/** Picks the driver for a problem's class. */
public final class Drivers {
    private Drivers() {}

    public static Driver forProblem(Problem problem, Session session, boolean reusable) {
        if (problem instanceof Sdp sdp) {
            return new SdpDriver(sdp, session);
        }
        if (problem instanceof ConicProgram conic) {
            boolean hasCones =
                    !conic.rowCones().isEmpty() || !conic.columnCones().isEmpty();
            return hasCones
                    ? new ConicDriver(session)
                    : (same, start) -> new ProgramDriver(session, false).solve(conic.linearPart(), start);
        }
        if (problem instanceof Mcp mcp) {
            return new McpDriver(mcp, session);
        }
        if (problem instanceof ContactProblem) {
            return new ContactDriver(session);
        }
        if (problem instanceof HorizontalLcp horizontal) {
            return new HorizontalDriver(horizontal, session);
        }
        return problem instanceof Lcp lcp
                ? new LcpDriver(lcp, session, reusable)
                : new ProgramDriver(session, reusable);
    }
}

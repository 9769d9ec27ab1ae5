package dev.slackline.ipm.internal.entry;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Driver;
import dev.slackline.ipm.internal.lcp.HorizontalDriver;
import dev.slackline.ipm.internal.lcp.LcpDriver;
import dev.slackline.ipm.internal.program.ProgramDriver;
import dev.slackline.ipm.internal.sdp.SdpDriver;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;

/** Picks the driver for a kind of problem. */
public final class Drivers {
    private Drivers() {}

    public static Driver of(Problem problem, Session session, boolean reusable) {
        if (problem instanceof Sdp) {
            return new SdpDriver(session);
        }
        if (problem instanceof HorizontalLcp horizontal) {
            return new HorizontalDriver(horizontal, session);
        }
        return problem instanceof Lcp lcp ? new LcpDriver(lcp, session) : new ProgramDriver(session, reusable);
    }
}

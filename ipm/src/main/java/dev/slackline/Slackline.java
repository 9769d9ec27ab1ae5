package dev.slackline;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.lcp.HorizontalDriver;
import dev.slackline.ipm.internal.lcp.LcpDriver;
import dev.slackline.ipm.internal.program.ProgramDriver;
import dev.slackline.ipm.internal.sdp.SdpDriver;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;

/**
 * Solves linear programs, convex quadratic programs and linear complementarity problems.
 *
 * <p>A call prints nothing and shares no state with any other, so calls on separate threads are safe.
 */
public final class Slackline {
    private Slackline() {}

    /** Solves a problem with the default settings. */
    public static Result solve(Problem problem) {
        return solve(problem, Settings.defaults());
    }

    /**
     * Solves a problem.
     *
     * @throws IllegalArgumentException if the settings do not suit the problem, with the reason
     */
    public static Result solve(Problem problem, Settings settings) {
        try (Session session = new Session(settings)) {
            session.begin();
            return driverFor(problem, session, false).solve(problem, null);
        }
    }

    /** Solves a problem from a point of its size, which need be neither feasible nor interior. */
    public static Result solve(Problem problem, Settings settings, Solution start) {
        try (Solver solver = new Solver(settings, false)) {
            return solver.solve(problem, start);
        }
    }

    /** Returns a solver for a sequence of similar problems, which the caller must close. */
    public static Solver reusable(Settings settings) {
        return new Solver(settings, true);
    }

    static Driver driverFor(Problem problem, Session session, boolean reusable) {
        if (problem instanceof Sdp sdp) {
            return new SdpDriver(sdp, session);
        }
        if (problem instanceof HorizontalLcp horizontal) {
            return new HorizontalDriver(horizontal, session);
        }
        return problem instanceof Lcp lcp ? new LcpDriver(lcp, session) : new ProgramDriver(session, reusable);
    }
}

package dev.slackline;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.LcpDriver;
import dev.slackline.ipm.internal.driver.ProgramDriver;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;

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
            return problem instanceof Lcp lcp
                    ? new LcpDriver(lcp, session).solve()
                    : new ProgramDriver(session).solve((Program) problem);
        }
    }
}

package dev.slackline;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Problem;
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
        try (Solver solver = new Solver(settings, false)) {
            return solver.solve(problem);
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
}

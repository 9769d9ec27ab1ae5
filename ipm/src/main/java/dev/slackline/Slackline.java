package dev.slackline;

import dev.slackline.ipm.Explanation;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.dispatch.Drivers;
import dev.slackline.ipm.internal.program.ConflictDriver;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;

/**
 * Solves linear programs, convex quadratic programs, conic programs, SDPs, linear complementarity problems and frictional contact.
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
        requireSuitable(problem, settings);
        try (Session session = new Session(settings)) {
            session.begin();
            return Drivers.forProblem(problem, session, false).solve(problem, null);
        }
    }

    /**
     * Solves a problem from a point of its size, which need be neither feasible nor interior. If the settings ask for a
     * vertex and the start has a basis, the simplex method goes on from that.
     */
    public static Result solve(Problem problem, Settings settings, Solution start) {
        try (Solver solver = new Solver(settings, false)) {
            return solver.solve(problem, start);
        }
    }

    /**
     * Solves a program, and if it is infeasible finds rows and bounds that conflict, none of which can be left out. If the
     * time runs out after infeasibility is proved, the conflict is the smallest so far.
     *
     * @throws IllegalArgumentException if the program is matrix-free, or the settings do not suit it
     */
    public static Explanation explain(Program program, Settings settings) {
        if (!(program.operator() instanceof CsrMatrix)) {
            throw new IllegalArgumentException("a conflict needs the entries of A, but this program is matrix-free");
        }
        try (Session session = new Session(settings)) {
            session.begin();
            return ConflictDriver.explain(program, session);
        }
    }

    /** Returns a solver for a sequence of similar problems, which the caller must close. */
    public static Solver reusable(Settings settings) {
        return new Solver(settings, true);
    }

    static void requireSuitable(Problem problem, Settings settings) {
        if (!settings.vertex()) {
            return;
        }
        if (!(problem instanceof Program program) || program.quadratic().nonzeros() > 0) {
            throw new IllegalArgumentException(
                    "only a linear program has a vertex, a basis and ranges, but this is: " + problem);
        }
        if (!(program.operator() instanceof CsrMatrix)) {
            throw new IllegalArgumentException("a vertex needs the entries of A, but this program is matrix-free");
        }
    }
}

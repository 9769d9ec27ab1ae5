package dev.slackline.ipm.internal.termination;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.internal.Session;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import org.jspecify.annotations.Nullable;

/** The checks of any {@link Problem}. They can be dear, so those of the last point and the best one are remembered. */
public class SolutionVerifier implements Verifier<Solution> {
    private final Problem problem;
    private final int duals;
    private @Nullable Checked last;
    private @Nullable Checked retained;

    private record Checked(Solution point, Residuals residuals) {}

    public SolutionVerifier(Problem problem, int duals) {
        this.problem = problem;
        this.duals = duals;
    }

    public final Residuals residuals(Solution point) {
        if (retained != null && retained.point.equals(point)) {
            last = retained;
        } else if (last == null || !last.point.equals(point)) {
            last = new Checked(point, problem.check(point));
        }
        return last.residuals;
    }

    @Override
    public final double error(Solution point) {
        return residuals(point).worst();
    }

    @Override
    public final Solution retain(Solution point) {
        retained = last;
        return point;
    }

    @Override
    public Solution origin() {
        return Solution.of(new double[problem.columns()], new double[duals], new double[problem.columns()]);
    }

    /** It takes only a ray that a search has made exact, and does not return a purified version. */
    @Override
    public double @Nullable [] dualRay(double[] candidate, double tolerance) {
        return problem.isProvedInfeasibleBy(candidate, 0) ? candidate : null;
    }

    @Override
    public final boolean isFeasible(Solution point, double tolerance) {
        return residuals(point).primal() <= tolerance;
    }

    public final Result report(Verdict<Solution> verdict, Session session) {
        Solution point = verdict.point();
        return new Result(verdict.status(), point, residuals(point), verdict.certificate(), session.statistics());
    }
}

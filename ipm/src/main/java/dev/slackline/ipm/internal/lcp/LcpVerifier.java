package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.program.ProgramVerifier;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.ipm.internal.termination.Verifier;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.check.LcpCheck;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The checks of an LCP, for points that are first moved into their bounds. Checking one allocates nothing. */
final class LcpVerifier implements Verifier<double[]> {
    private static final double[] NO_ROWS = {};

    /** Mx + q at the point last checked. */
    final double[] slack;

    final BoundedForm form;
    private final LcpCheck check;

    // The problem as it was given, which the form is not once penalties have frozen variables.
    private final double[] offsets;
    private final double[] lower;
    private final double[] upper;

    private final double[] x;
    private final double[] retained;
    private final Penalties penalties = new Penalties();
    private Lcp lcp;

    /** Whether the check and the slack are still those of the point retained. */
    private boolean isRetainedLast;

    private double largestScale;
    private double leastScale;
    private @Nullable ProgramVerifier feasibility;

    LcpVerifier(Lcp lcp, BoundedForm form) {
        this.lcp = lcp;
        this.form = form;
        offsets = new double[lcp.columns()];
        lower = new double[lcp.columns()];
        upper = new double[lcp.columns()];
        check = new LcpCheck(offsets, lower, upper, form.workers);
        retained = new double[lcp.columns()];
        x = new double[lcp.columns()];
        slack = new double[lcp.columns()];
    }

    /** Takes the problem that has been loaded into the form. It may freeze the variables there that penalties hold. */
    void reset(Lcp problem, boolean mayFreeze) {
        lcp = problem;
        Vectors.copy(form.cost, offsets);
        Vectors.copy(form.lower, lower);
        Vectors.copy(form.upper, upper);
        check.reset(problem.operator());
        feasibility = null;
        isRetainedLast = false;
        penalties.clear();
        largestScale = 0;
        leastScale = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {

            if (mayFreeze && check.isStiff(j)) {
                penalties.add(j);
            } else {
                largestScale = Math.max(largestScale, check.largestScale(j));
                leastScale = Math.min(leastScale, check.leastScale(j));
            }
        }
        if (!penalties.isEmpty()) {
            Arrays.fill(x, 0);
            penalties.settle(lcp, x, form);
        }
    }

    Lcp lcp() {
        return lcp;
    }

    /** Returns what each row was judged by at the point last checked, which may have been of the problem before. */
    double[] lastScales() {
        return check.wrongSignScales();
    }

    /** Returns the size of the loads. */
    double load() {
        return largestScale;
    }

    /** Returns the scale of the row with the smallest unit. */
    double leastScale() {
        return leastScale;
    }

    @Override
    public double error(double[] point) {
        for (int j = 0; j < x.length; j++) {
            x[j] = point[j] < form.lower[j] ? form.lower[j] : point[j] > form.upper[j] ? form.upper[j] : point[j];
        }
        penalties.settle(lcp, x, form);
        isRetainedLast = false;
        return check.measure(form.hProduct(), x, slack);
    }

    @Override
    public double[] retain(double[] point) {
        Vectors.copy(x, retained);
        isRetainedLast = true;
        return retained;
    }

    @Override
    public double[] origin() {
        return Vectors.of(x.length, j -> Vectors.clamp(0, form.lower[j], form.upper[j]));
    }

    @Override
    public double @Nullable [] dualRay(double[] candidate, double tolerance) {
        if (feasibility == null) {
            feasibility = new ProgramVerifier(lcp.feasibilityProgram(), form.workers);
        }
        return feasibility.dualRay(candidate, tolerance);
    }

    Result report(Verdict<double[]> verdict, Session session) {
        double[] point = verdict.point();
        if (!isRetainedLast) {
            check.measure(form.hProduct(), point, slack);
        }
        Checks.requireFinite("Mx + q", slack);
        Residuals residuals = new Residuals(Double.NaN, check.primal(), check.dual(), check.gap());
        return new Result(
                verdict.status(),
                Solution.of(point, NO_ROWS, slack),
                residuals,
                verdict.certificate(),
                session.statistics());
    }
}

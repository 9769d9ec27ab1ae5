package dev.slackline.ipm;

import dev.slackline.problems.Answer;
import dev.slackline.problems.Model;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.Solution;
import dev.slackline.problems.io.SolutionFiles;
import java.util.Optional;

/**
 * The answer to a problem. Under any status the solution is finite: it is the best point found.
 *
 * @param residuals the solution's errors on the original data
 * @param certificate the checked proof of {@code INFEASIBLE} or {@code UNBOUNDED}
 */
public record Result(
        Status status, Solution solution, Residuals residuals, Optional<Ray> certificate, Statistics statistics) {
    /** Tells whether the problem was solved to the tolerance. */
    public boolean isOptimal() {
        return status == Status.OPTIMAL;
    }

    /** Returns the objective at the solution; NaN for an LCP and for an infeasible or unbounded program. */
    public double objective() {
        return certificate.isPresent() ? Double.NaN : residuals.objective();
    }

    /** Returns a copy of the variables. */
    public double[] x() {
        return solution.x();
    }

    /** Returns the solution by the parts of the model that was solved. If that is infeasible, it gives no figures. */
    public Answer answer(Model model) {
        return model.answerFrom(toSaved());
    }

    /** Returns the answer as {@link SolutionFiles} writes it. */
    public SavedSolution toSaved() {
        return new SavedSolution(
                SavedStatus.valueOf(status.name()),
                solution,
                certificate.map(Ray::toArray).orElse(null));
    }
}

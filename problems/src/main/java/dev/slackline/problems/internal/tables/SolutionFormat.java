package dev.slackline.problems.internal.tables;

import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Problem;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;

/** What the two formats share: their version, the statuses and the objective. */
public final class SolutionFormat {
    /** The version of both formats. */
    static final int FORMAT_VERSION = 1;

    private SolutionFormat() {}

    static SavedStatus statusOf(String id) {
        return id.isEmpty() ? SavedStatus.OPTIMAL : Ids.find("status", id, SavedStatus.class);
    }

    static BasisStatus basisStatusOf(String id) {
        return Ids.find("basis status", id, BasisStatus.class);
    }

    /** Returns NaN where there is no objective, or a ray makes it meaningless. */
    static double objective(Problem problem, SavedSolution answer) {
        return answer.status().needsRay() || SolutionLayout.of(problem).yKey().isEmpty()
                ? Double.NaN
                : problem.check(answer.point()).objective();
    }

    static void requireKnownVersion(double version) {
        if (version != FORMAT_VERSION) {
            throw new IllegalArgumentException(
                    "the format version " + Decimals.format(version) + " needs a later Slackline");
        }
    }

    /** Returns a conic program without its cones, which has its rows and names; and any other problem as it is. */
    public static Problem linearPart(Problem problem) {
        return problem instanceof ConicProgram conic ? conic.linearPart() : problem;
    }
}

package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.program.Convexity;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Profile;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.Arrays;

/** Refuses a problem that is outside the class of the chosen method. */
final class ProblemClasses {
    private ProblemClasses() {}

    static void requireWeightsAllowed(HorizontalLcp lcp, Session session) {
        Method method = session.settings().method();
        Profile.ProblemClass problems = method.profile().problems();
        if (lcp.isWeighted()
                && problems != Profile.ProblemClass.ANY
                && problems != Profile.ProblemClass.MONOTONE_WEIGHTED) {
            throw new IllegalArgumentException(method.id()
                    + " is not for weighted problems; use the default method, smoothing-newton or smooth-lm");
        }
    }

    /** Sufficiency is too hard to decide, and an operator without entries cannot be examined. */
    static void requireMonotoneIfNeeded(LinearOperator operator, Session session) {
        Method method = session.settings().method();
        Profile.ProblemClass problems = method.profile().problems();
        if (!(operator instanceof CsrMatrix m) || problems == Profile.ProblemClass.ANY) {
            return;
        }
        if (problems == Profile.ProblemClass.SUFFICIENT) {
            if (Arrays.stream(m.diagonal()).anyMatch(element -> element < 0)) {
                throw new IllegalArgumentException(method.id()
                        + " needs a sufficient matrix, but M has a negative diagonal entry; use the default method");
            }
        } else if (!Convexity.isSemidefinite(Blocks.sum(m, m.transpose()), session.workers())) {
            throw new IllegalArgumentException(method.id() + " needs a monotone problem, but M + M' is not positive"
                    + " semidefinite; use the default method, or one for sufficient problems");
        }
    }
}

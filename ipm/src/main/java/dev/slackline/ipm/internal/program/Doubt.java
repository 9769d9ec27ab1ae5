package dev.slackline.ipm.internal.program;

import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;

/**
 * Finds the answers that deserve a second opinion. Residuals within the tolerance prove only that a very different
 * answer is far away, and in a thin cone, or among time stamps, it may well be. A vertex has no residuals but rounding.
 */
final class Doubt {
    /** Crossover takes up to a pass over A for each row. This many entries in all are about a tenth of a millisecond. */
    private static final double TRIFLING_WORK = 5e4;

    /** An error of this many tolerances, in the units of the model, has passed only by the size of the terms. */
    private static final double LARGE_ERROR = 1e5;

    private Doubt() {}

    /** Tells whether a point that has passed the check is cheap to confirm, or has passed only by large numbers. */
    static boolean remainsAbout(Program program, Solution point, double tolerance) {
        return isTrifling(program) || leansOnLargeNumbers(program, point.x(), tolerance);
    }

    static boolean isTrifling(Program program) {
        return (double) program.rows() * program.matrix().nonzeros() <= TRIFLING_WORK;
    }

    private static boolean leansOnLargeNumbers(Program program, double[] x, double tolerance) {
        double violation = 0;
        double objective = 0;
        double objectiveTerms = 0;
        for (int j = 0; j < x.length; j++) {
            violation = Math.max(violation, Bounds.violation(x[j], program.lower(j), program.upper(j)));
            objective += program.cost(j) * x[j];
            objectiveTerms += Math.abs(program.cost(j) * x[j]);
        }
        for (int i = 0; i < program.rows(); i++) {
            double activity = program.matrix().rowDot(i, x);
            violation = Math.max(violation, Bounds.violation(activity, program.rowLower(i), program.rowUpper(i)));
        }
        return violation > LARGE_ERROR * tolerance || objectiveTerms > LARGE_ERROR * (1 + Math.abs(objective));
    }
}

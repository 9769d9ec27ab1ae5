package dev.slackline.ipm.internal.program;

import dev.slackline.problems.Solution;
import org.jspecify.annotations.Nullable;

/** A method that may solve a program before the interior run does. Its work is in the unit of the Newton solvers'. */
interface Contender {
    /**
     * Its part of the work that the interior run forecasts in all.
     *
     * @param leastWork it gets this, or the least share if that is more, whatever it forecasts
     * @param largestShare it must forecast an answer within this to get more
     */
    record Allowance(double leastWork, double leastShare, double largestShare) {}

    double work();

    /** Returns its own forecast of the work to an answer, which is infinite once it has none to give. */
    double workLeft();

    Allowance allowance();

    /** Takes a few steps, and returns their point if that is worth a check on the original data. */
    @Nullable
    Solution advance();

    /** Hears that the error of that point was so many times the tolerance. */
    default void refuse(double excess) {}

    /** Says what steps it has taken. */
    String steps();

    /** Ends a turn that has brought no answer. Returns a contender that can go on from its point, if there is one. */
    default @Nullable Contender pause() {
        return null;
    }
}

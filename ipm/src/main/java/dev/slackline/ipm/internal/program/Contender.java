package dev.slackline.ipm.internal.program;

import dev.slackline.problems.Solution;
import org.jspecify.annotations.Nullable;

/** A method that may solve a program before the interior run does. Its work is in the unit of the Newton solvers'. */
interface Contender {
    double work();

    /** Returns its own forecast of the work to an answer, which is infinite once it has none to give. */
    double workLeft();

    /** Returns the work that it gets whatever it forecasts, beside an interior run with so much in all. */
    double leastWork(double interiorWork);

    /** Returns the work within which it must forecast an answer to get more. */
    double mostWork(double interiorWork);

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

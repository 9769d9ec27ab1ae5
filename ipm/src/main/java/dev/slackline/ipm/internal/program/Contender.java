package dev.slackline.ipm.internal.program;

/** A method that may solve a program before the interior run does. Its work is in the unit of the Newton solvers'. */
interface Contender {
    double work();

    /** Returns its own forecast of the work to an answer, which is infinite once it has none to give. */
    double workLeft();

    /** Returns the work that it gets whatever it forecasts, beside an interior run with so much in all. */
    double leastWork(double interiorWork);

    /** Returns the work within which it must forecast an answer to get more. */
    double mostWork(double interiorWork);

    /** Takes a few steps, and tells whether their point has passed the check on the original data. */
    boolean advance();

    /** Hears that a turn has ended with no answer. */
    default void pause() {}
}

package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;

/** A passage from one program to another with the same optimum. */
interface Stage {
    /** Tells whether a bound of the new program would be so large as to pass for infinite. */
    boolean overflows();

    /** Returns the new program, which is a minimisation. */
    Program result();

    /** Maps a point of the new program to one of the old, taken as a minimisation. */
    Point restore(Point point);

    /**
     * Returns the old number of each variable of the new program, or none if they are other variables. Row i counts as the
     * variable n + i.
     */
    int[] origins();
}

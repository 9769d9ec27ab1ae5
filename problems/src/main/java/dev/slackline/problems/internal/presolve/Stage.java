package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;

/** A passage from one program to another with the same optimum. */
interface Stage {
    /** Returns the new program, which is a minimisation. */
    Program result();

    /** Maps a point of the new program to one of the old, taken as a minimisation. */
    Point restore(Point point);
}

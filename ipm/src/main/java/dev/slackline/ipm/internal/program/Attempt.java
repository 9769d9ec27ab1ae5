package dev.slackline.ipm.internal.program;

/** The ways to run on a program, in the order in which they are tried. Each later one is dearer, and for rarer faults. */
enum Attempt {
    USUAL(""),

    /** For data that are ill-conditioned, as in a polynomial fit, and for reductions that rounding has misled. */
    PIVOTED("starting again without presolve, and with pivoting where the Newton matrix is factored"),

    /**
     * For parts of very different sizes. The usual start is as large as the largest, and leaves the others so far out on
     * an unbounded optimal face that rounding keeps the gap open.
     */
    NATURAL_UNITS("starting again in the model's natural units, from a small point");

    final String notice;

    Attempt(String notice) {
        this.notice = notice;
    }
}

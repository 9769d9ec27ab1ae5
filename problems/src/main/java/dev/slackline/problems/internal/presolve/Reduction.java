package dev.slackline.problems.internal.presolve;

/** One kind of simplification. It sweeps the workspace once, and records there how to undo each step. */
interface Reduction {
    void apply(Workspace work);
}

package dev.slackline.problems.internal.presolve;

/** A variable with equal bounds is a constant. */
final class FixedColumns implements Reduction {
    @Override
    public void apply(Workspace work) {
        for (int j = 0; j < work.cost.length; j++) {
            if (work.columnAlive[j] && work.lower[j] == work.upper[j]) {
                work.fixColumn(j, work.lower[j]);
            }
        }
    }
}

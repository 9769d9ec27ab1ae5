package dev.slackline.problems.internal.presolve;

/** A row that no point within the variables' bounds can violate is dropped. Its dual is 0. */
final class RedundantRows implements Reduction {
    @Override
    public void apply(Workspace work) {
        boolean[] redundant = work.rowsWhere((i, activity) -> work.rowLower[i] < work.rowUpper[i]
                && Tightening.atMost(work.rowLower[i], activity.least())
                && Tightening.atMost(activity.greatest(), work.rowUpper[i]));
        for (int i = 0; i < redundant.length; i++) {
            if (redundant[i]) {
                work.removeRow(i);
            }
        }
    }
}

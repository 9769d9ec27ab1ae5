package dev.slackline.problems.internal.presolve;

/** A row that no point within the variables' bounds can violate is dropped. Its dual is 0. */
final class RedundantRows implements Reduction {
    @Override
    public void apply(Workspace work) {
        Activity activity = new Activity();
        for (int i = 0; i < work.rowAlive.length; i++) {
            if (work.rowAlive[i] && work.rowLower[i] < work.rowUpper[i]) {
                activity.ofRow(work, i);
                if (Tightening.atMost(work.rowLower[i], activity.least())
                        && Tightening.atMost(activity.greatest(), work.rowUpper[i])) {
                    work.removeRow(i);
                }
            }
        }
    }
}

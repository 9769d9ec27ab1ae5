package dev.slackline.problems.internal.presolve;

/** A row with no entries whose bounds admit 0 says nothing. Its dual is 0. */
final class EmptyRows implements Reduction {
    @Override
    public void apply(Workspace work) {
        for (int i = 0; i < work.rowAlive.length; i++) {
            boolean empty = work.rowAlive[i] && work.rowCounts[i] == 0;
            if (empty && Tightening.atMost(work.rowLower[i], 0) && Tightening.atMost(0, work.rowUpper[i])) {
                work.removeRow(i);
            }
        }
    }
}

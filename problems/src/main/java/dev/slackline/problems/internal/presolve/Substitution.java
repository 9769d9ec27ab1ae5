package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves equations for variables whose bounds the rows imply anyway, and substitutes them in the other rows. Each step
 * removes a row and a column, and adds at most a given number of nonzeros. See Achterberg et al., "Presolve reductions in mixed integer
 * programming".
 */
final class Substitution implements Stage {
    /** A pivot is at least this share of the largest entry in its row, and in its column. */
    private static final double SMALLEST_PIVOT = 1e-2;

    /** A row implies a bound only through an entry of this share of its largest, or its error would be magnified. */
    private static final double SMALLEST_WITNESS = 1e-3;

    // With more entries than these, a column fills in, and merged rows make the normal equations dense.
    private static final int LONGEST_COLUMN = 8;
    private static final int LONGEST_ROW = 40;

    private static final int MOST_PASSES = 3;

    /** The search ends after reading the matrix this many times, since long rows could make it quadratic. */
    private static final double MOST_READINGS = 60;

    private record Step(int row, int column, double side, double cost, SparseLine equation, SparseLine entries) {}

    private final Workspace work;
    private final int mostFill;
    private final EditableRows matrix;
    private final @Nullable Activity[] activities;
    private final List<Step> steps = new ArrayList<>();
    private final SparseLine candidate = new SparseLine(LONGEST_COLUMN);

    /** The columns that are worth another look, since they were in an equation that was substituted. */
    private final boolean[] due;

    private Substitution(Workspace work, int mostFill) {
        this.work = work;
        this.mostFill = mostFill;
        matrix = new EditableRows(work.rows, work.columns);
        activities = new Activity[work.rows.rows()];
        due = new boolean[work.cost.length];
        Arrays.fill(due, true);
    }

    /** Returns the stage, or null if it finds nothing. It takes over a workspace that has not been changed. */
    static @Nullable Substitution of(Workspace work, int mostFill, Workers workers) {
        Substitution stage = new Substitution(work, mostFill);
        for (int pass = 0, before = -1; pass < MOST_PASSES && stage.steps.size() > before; pass++) {
            workers.checkStop();
            before = stage.steps.size();
            for (int j = 0; j < work.cost.length && stage.matrix.work() < MOST_READINGS * work.rows.nonzeros(); j++) {
                stage.tryColumn(j);
            }
        }
        return stage.steps.isEmpty() ? null : stage;
    }

    /** Returns a bound on the number of steps. */
    static long shortEquations(Workspace work) {
        return IntStream.range(0, work.rowAlive.length)
                .filter(i -> isShortEquation(work, i, work.rowCounts[i]))
                .count();
    }

    int count() {
        return steps.size();
    }

    @Override
    public boolean overflows() {
        return work.overflows();
    }

    @Override
    public Program result() {
        RowBuilder rows = new RowBuilder(work.cost.length, work.rows.nonzeros());
        for (int i = 0; i < activities.length; i++) {
            SparseLine row = matrix.row(i);
            for (int k = 0; k < row.size(); k++) {
                rows.add(row.index(k), row.value(k));
            }
            rows.endRow();
        }
        return Compaction.of(work, rows.build());
    }

    @Override
    public int[] origins() {
        return work.origins();
    }

    @Override
    public Point restore(Point compact) {
        Point point = work.restore(compact);
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            double pivot = step.entries.value(step.entries.find(step.row));
            point.restoreColumn(step.column, (point.dataWeight * step.side - step.equation.dot(point.x)) / pivot, 0);
            point.y[step.row] = (point.dataWeight * step.cost - step.entries.dot(point.y)) / pivot;
        }
        return point;
    }

    private static boolean isShortEquation(Workspace work, int row, int length) {
        return work.rowLower[row] == work.rowUpper[row] && length <= LONGEST_ROW;
    }

    private void tryColumn(int column) {
        int count = matrix.columnCount(column);
        boolean wasDue = due[column];
        due[column] = false;
        if (!wasDue || count == 0 || count > LONGEST_COLUMN || !work.isLinear(column)) {
            return;
        }
        matrix.readColumn(column, candidate);
        int pivot = isImpliedFree(column, candidate) ? shortestEquation(candidate) : -1;
        if (pivot >= 0) {
            substitute(column, candidate.copy(), pivot);
        }
    }

    /** Returns the entry of a column that is best to pivot on, or -1 if none will do. */
    private int shortestEquation(SparseLine entries) {
        int best = -1;
        int bestLength = Integer.MAX_VALUE;
        for (int k = 0; k < entries.size(); k++) {
            SparseLine row = matrix.row(entries.index(k));
            boolean fills = (row.size() - 1L) * (entries.size() - 1) >= row.size() + entries.size() + mostFill;
            if (row.size() < bestLength
                    && !fills
                    && isShortEquation(work, entries.index(k), row.size())
                    && Math.abs(entries.value(k)) >= SMALLEST_PIVOT * Math.max(row.maxAbs(), entries.maxAbs())) {
                best = k;
                bestLength = row.size();
            }
        }
        return best;
    }

    private boolean isImpliedFree(int column, SparseLine entries) {
        double lower = work.lower[column];
        double upper = work.upper[column];
        boolean lowerHolds = Double.isInfinite(lower);
        boolean upperHolds = Double.isInfinite(upper);
        for (int k = 0; k < entries.size() && !(lowerHolds && upperHolds); k++) {
            int row = entries.index(k);
            double a = entries.value(k);
            Activity activity = activityOf(row);
            double oneEnd = (work.rowLower[row] - activity.greatestWithout(a, lower, upper)) / a;
            double otherEnd = (work.rowUpper[row] - activity.leastWithout(a, lower, upper)) / a;
            if (Math.abs(a) >= SMALLEST_WITNESS * activity.largestEntry()) {
                lowerHolds |= lower <= (a > 0 ? oneEnd : otherEnd);
                upperHolds |= (a > 0 ? otherEnd : oneEnd) <= upper;
            }
        }
        return lowerHolds && upperHolds && lower <= upper;
    }

    private Activity activityOf(int row) {
        Activity activity = activities[row];
        if (activity == null) {
            activity = new Activity().of(matrix.row(row), work.lower, work.upper);
            activities[row] = activity;
        }
        return activity;
    }

    private void substitute(int column, SparseLine entries, int pivotEntry) {
        int row = entries.index(pivotEntry);
        double pivot = entries.value(pivotEntry);
        double side = work.rowLower[row];
        double cost = work.cost[column];
        if (Tightening.isHuge(side / SMALLEST_PIVOT / SMALLEST_PIVOT)) {
            return;
        }
        SparseLine equation = matrix.take(row);
        for (int k = 0; k < entries.size(); k++) {
            int other = entries.index(k);
            if (other != row) {
                double factor = -entries.value(k) / pivot;
                matrix.add(other, factor, equation, column);
                work.rowLower[other] += factor * side;
                work.rowUpper[other] += factor * side;
                activities[other] = null;
            }
        }
        for (int k = 0; k < equation.size(); k++) {
            due[equation.index(k)] = true;
            work.cost[equation.index(k)] -= cost / pivot * equation.value(k);
        }
        work.constant += cost / pivot * side;
        work.rowAlive[row] = false;
        work.columnAlive[column] = false;
        steps.add(new Step(row, column, side, cost, equation, entries));
    }
}

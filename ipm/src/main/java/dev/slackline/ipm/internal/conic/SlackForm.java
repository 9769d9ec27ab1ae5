package dev.slackline.ipm.internal.conic;

import dev.slackline.ipm.internal.cone.Axes;
import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A conic program whose cones are all on variables: each row in a cone gets a slack, and becomes an equation. The elements of
 * cones look free here, so that presolve can work around them. A variable with a quadratic term gets a slack too, so that Q
 * never turns with a cone's axes.
 */
final class SlackForm {
    final Program program;

    /** The cones, by the columns of that program. */
    final List<Cone> cones = new ArrayList<>();

    private final ConicProgram original;
    private final RowBuilder copies;
    private final IntList rowOfSlack = new IntList();
    private int rows;

    SlackForm(ConicProgram original) {
        this.original = original;
        Program linear = original.linearPart();
        int n = linear.columns();
        rows = linear.rows();
        copies = new RowBuilder(n, 0);
        BitSet isFree = new BitSet();
        BitSet isEquation = new BitSet();
        for (Cone cone : original.rowCones()) {
            isEquation.set(cone.first(), cone.end());
            addSlacks(cone);
        }
        for (Cone cone : original.columnCones()) {
            isFree.set(cone.first(), cone.end());
            addVariables(cone);
        }
        int width = n + rowOfSlack.size();
        isFree.set(n, width);
        TripletBuilder slacks = CsrMatrix.builder(rows, rowOfSlack.size());
        IntStream.range(0, rowOfSlack.size()).forEach(k -> slacks.add(rowOfSlack.get(k), k, -1));
        double[] cost = Vectors.of(width, j -> j < n ? linear.cost(j) : 0);
        double[] sides = Vectors.of(rows, i -> i < linear.rows() ? linear.rowLower(i) : 0);
        program = (linear.sense() == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost))
                .constant(linear.constant())
                .quadratic(Blocks.padded(linear.quadratic(), width))
                .subjectTo(
                        Blocks.beside(Blocks.above(linear.matrix(), copies.build()), slacks.build()),
                        sides,
                        Vectors.of(rows, i -> i >= linear.rows() || isEquation.get(i) ? sides[i] : linear.rowUpper(i)))
                .bounds(
                        Vectors.of(width, j -> isFree.get(j) ? Double.NEGATIVE_INFINITY : linear.lower(j)),
                        Vectors.of(width, j -> isFree.get(j) ? Double.POSITIVE_INFINITY : linear.upper(j)))
                .build();
    }

    /**
     * Returns the columns that presolve must leave: those of the cones, and the free ones in the rows of a small cone of sums.
     * Without an equation for each of its slacks, such a cone could no longer be eliminated from the Newton matrix.
     */
    BitSet keptColumns() {
        BitSet kept = new BitSet();
        cones.forEach(cone -> kept.set(cone.first(), cone.end()));
        CsrMatrix a = original.linearPart().matrix();
        for (Cone cone : original.rowCones()) {
            boolean hasSums = IntStream.range(cone.first(), cone.end()).anyMatch(i -> a.rowLength(i) > 1);
            if (hasSums && !Axes.isLong(cone)) {
                IntStream.range(a.rowStart(cone.first()), a.rowEnd(cone.end() - 1))
                        .map(a::column)
                        .filter(j -> Double.isInfinite(program.lower(j)) && Double.isInfinite(program.upper(j)))
                        .forEach(kept::set);
            }
        }
        return kept;
    }

    double[] variables(double[] x) {
        return Arrays.copyOf(x, original.columns());
    }

    double[] multipliers(double[] y) {
        return Arrays.copyOf(y, original.linearPart().rows());
    }

    /** The multiplier of a row in a cone is that of its slack, which lies in the dual cone. */
    double[] multipliers(Solution point) {
        double[] y = point.y();
        for (int k = 0; k < rowOfSlack.size(); k++) {
            y[rowOfSlack.get(k)] = point.z(original.columns() + k);
        }
        return multipliers(y);
    }

    private void addVariables(Cone cone) {
        CsrMatrix q = original.linearPart().quadratic();
        if (q.rowStart(cone.first()) == q.rowEnd(cone.end() - 1)) {
            cones.add(cone);
            return;
        }
        for (int j = cone.first(); j < cone.end(); j++) {
            copies.add(j, 1);
            copies.endRow();
        }
        addSlacks(cone.movedTo(rows));
        rows += cone.size();
    }

    private void addSlacks(Cone onRows) {
        cones.add(onRows.movedTo(original.columns() + rowOfSlack.size()));
        IntStream.range(onRows.first(), onRows.end()).forEach(rowOfSlack::add);
    }
}

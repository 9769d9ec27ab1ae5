package dev.slackline.ipm.internal.conic;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.internal.cone.Axes;
import dev.slackline.problems.Cone;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A program in the coordinates that the cones' algebra works in: x = C u, and the rows multiplied by L. A rotated cone is turned
 * upright, and a semidefinite one gets the root of 2 off its diagonal, so each is its own dual.
 *
 * <p>The cones' columns come first. First among them are cones of <em>slacks</em>, whose elements each have an equation of their own.
 * Those equations come first among the rows, in the same order, with the coefficient -1.
 */
final class UprightForm {
    private static final double ROOT_OF_HALF = Math.sqrt(0.5);

    /** Turning the rows of a cone gives each the pattern of all. They may grow by this factor, or to twice the cone's size. */
    private static final double MOST_GROWTH = 1.5;

    final Program program;
    final List<Cone> cones = new ArrayList<>();
    final int slackRows;

    private final Program given;
    private final CsrMatrix columns;
    private final BitSet isConic = new BitSet();

    // C', the inverse of C, and L, as they are built.
    private final RowBuilder newColumns;
    private final RowBuilder newElements;
    private final RowBuilder newRows;

    private final CsrMatrix toVariables;
    private final CsrMatrix toReducedCosts;
    private final CsrMatrix toMultipliers;
    private int conicColumns;

    UprightForm(Program given, List<Cone> givenCones) {
        this.given = given;
        columns = given.matrix().transpose();
        newColumns = new RowBuilder(given.columns(), given.columns());
        newElements = new RowBuilder(given.columns(), given.columns());
        newRows = new RowBuilder(given.rows(), given.rows());
        givenCones.forEach(cone -> isConic.set(cone.first(), cone.end()));
        Map<Boolean, List<Cone>> bySlacks = givenCones.stream().collect(Collectors.partitioningBy(this::isOfSlacks));
        BitSet isSlackRow = new BitSet();
        for (Cone cone : requireNonNull(bySlacks.get(true))) {
            addColumns(cone);
            addRows(cone, isSlackRow);
        }
        slackRows = conicColumns;
        requireNonNull(bySlacks.get(false)).forEach(this::addColumns);
        int[] otherColumns = others(isConic, given.columns(), newColumns, newElements);
        int[] otherRows = others(isSlackRow, given.rows(), newRows);
        CsrMatrix transposedC = newColumns.build();
        CsrMatrix l = newRows.build();
        toVariables = transposedC.transpose();
        toReducedCosts = newElements.build().transpose();
        toMultipliers = l.transpose();
        program = transformed(l, transposedC, otherRows, otherColumns);
    }

    int conicColumns() {
        return conicColumns;
    }

    double[] variables(double[] u) {
        return times(toVariables, u);
    }

    double[] multipliers(double[] y) {
        return times(toMultipliers, y);
    }

    Solution restore(Solution point) {
        return Solution.of(variables(point.x()), multipliers(point.y()), times(toReducedCosts, point.z()));
    }

    private Program transformed(CsrMatrix l, CsrMatrix transposedC, int[] otherRows, int[] otherColumns) {
        int m = given.rows();
        int n = given.columns();
        double[] cost = times(transposedC, Vectors.of(n, given::cost));
        double[] givenSides = Vectors.of(m, given::rowLower);
        double[] sides = Vectors.of(slackRows, i -> l.rowDot(i, givenSides));
        double none = Double.POSITIVE_INFINITY;
        return (given.sense() == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost))
                .constant(given.constant())
                .quadratic(transposedC.times(given.quadratic()).times(toVariables))
                .subjectTo(
                        withPlainSlacks(l.times(given.matrix()).times(toVariables)),
                        Vectors.of(m, i -> i < slackRows ? sides[i] : given.rowLower(otherRows[i - slackRows])),
                        Vectors.of(m, i -> i < slackRows ? sides[i] : given.rowUpper(otherRows[i - slackRows])))
                .bounds(
                        Vectors.of(n, j -> j < conicColumns ? -none : given.lower(otherColumns[j - conicColumns])),
                        Vectors.of(n, j -> j < conicColumns ? none : given.upper(otherColumns[j - conicColumns])))
                .build();
    }

    /** Takes the rounding out of the block that is -I. */
    private CsrMatrix withPlainSlacks(CsrMatrix a) {
        RowBuilder plain = new RowBuilder(a.columns(), a.nonzeros());
        for (int i = 0; i < a.rows(); i++) {
            if (i < slackRows) {
                plain.add(i, -1);
            }
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                if (a.column(k) >= slackRows && a.value(k) != 0) {
                    plain.add(a.column(k), a.value(k));
                }
            }
            plain.endRow();
        }
        return plain.build();
    }

    private boolean isOfSlacks(Cone cone) {
        if (Axes.isLong(cone) || !IntStream.range(cone.first(), cone.end()).allMatch(this::hasOwnEquation)) {
            return false;
        }
        CsrMatrix a = given.matrix();
        int[] entries = IntStream.range(cone.first(), cone.end())
                .map(this::rowOf)
                .flatMap(i -> IntStream.range(a.rowStart(i), a.rowEnd(i)))
                .map(a::column)
                .filter(j -> !isConic.get(j))
                .toArray();
        long union = Arrays.stream(entries).distinct().count();
        return union <= 2L * cone.size() || (double) union * cone.size() <= MOST_GROWTH * entries.length;
    }

    private boolean hasOwnEquation(int column) {
        if (columns.rowLength(column) != 1 || columns.value(columns.rowStart(column)) == 0) {
            return false;
        }
        CsrMatrix a = given.matrix();
        int row = rowOf(column);
        boolean isAlone = given.rowLower(row) == given.rowUpper(row);
        for (int k = a.rowStart(row); k < a.rowEnd(row) && isAlone; k++) {
            isAlone = a.column(k) == column || !isConic.get(a.column(k));
        }
        return isAlone;
    }

    private int rowOf(int slack) {
        return columns.column(columns.rowStart(slack));
    }

    private void addColumns(Cone cone) {
        cones.add(cone.movedTo(conicColumns));
        conicColumns += cone.size();
        for (int place = 0; place < cone.size(); place++) {
            addBlockRow(cone, place, ROOT_OF_HALF, newColumns::add);
            addBlockRow(cone, place, 1 / ROOT_OF_HALF, newElements::add);
            newColumns.endRow();
            newElements.endRow();
        }
    }

    private void addRows(Cone cone, BitSet isSlackRow) {
        for (int place = 0; place < cone.size(); place++) {
            isSlackRow.set(rowOf(cone.first() + place));
            addBlockRow(
                    cone,
                    place,
                    1 / ROOT_OF_HALF,
                    (j, value) -> newRows.add(rowOf(j), -value / columns.value(columns.rowStart(j))));
            newRows.endRow();
        }
    }

    /** Gives a row of a cone's block of C, or of its inverse. Both are symmetric, and differ only off a matrix's diagonal. */
    private static void addBlockRow(Cone cone, int place, double offDiagonal, BiConsumer<Integer, Double> entries) {
        if (cone.kind() == Cone.Kind.ROTATED && place < 2) {
            entries.accept(cone.first(), ROOT_OF_HALF);
            entries.accept(cone.first() + 1, place == 0 ? ROOT_OF_HALF : -ROOT_OF_HALF);
        } else {
            boolean isOffDiagonal = cone.kind() == Cone.Kind.SEMIDEFINITE && !PackedTriangle.isDiagonal(place);
            entries.accept(cone.first() + place, isOffDiagonal ? offDiagonal : 1);
        }
    }

    /** Returns the places that are not taken, and adds a unit row for each to some matrices. */
    private static int[] others(BitSet taken, int count, RowBuilder... matrices) {
        int[] places = IntStream.range(0, count).filter(k -> !taken.get(k)).toArray();
        for (RowBuilder matrix : matrices) {
            for (int place : places) {
                matrix.add(place, 1);
                matrix.endRow();
            }
        }
        return places;
    }

    private static double[] times(CsrMatrix matrix, double[] v) {
        return Vectors.of(matrix.rows(), i -> matrix.rowDot(i, v));
    }
}

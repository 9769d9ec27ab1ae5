package dev.slackline.problems;

import dev.slackline.problems.internal.ConeSlice;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.rays.ConicRays;
import dev.slackline.sparse.CsrMatrix;
import java.util.Comparator;
import java.util.List;

/**
 * A linear or convex quadratic {@link Program} in which cones take the place of some lower bounds. For the rows of a
 * cone, {@code Ax - rowLower} lies in that cone; for its variables, x does. All other bounds hold as they stand.
 *
 * <pre>{@code
 * // Minimise t with |(x - 3, 4)| <= t. The rows are t, x - 3 and 4.
 * CsrMatrix a = CsrMatrix.fromDense(new double[][] {{1, 0}, {0, 1}, {0, 0}});
 * double none = Double.POSITIVE_INFINITY;
 * Program linear = Program.minimize(1, 0).subjectTo(a, new double[] {0, 3, -4}, new double[] {none, none, none}).build();
 * ConicProgram conic = ConicProgram.of(linear, List.of(Cone.secondOrder(0, 3)), List.of());
 * }</pre>
 *
 * <p>A {@link Solution} has c + Qx = A'y + z. In a minimisation y and z lie in the dual cones, and in a maximisation their
 * negatives do. It is immutable.
 */
public final class ConicProgram implements Problem {
    private final Program linear;
    private final List<Cone> rowCones;
    private final List<Cone> columnCones;

    private ConicProgram(Program linear, List<Cone> rowCones, List<Cone> columnCones) {
        this.linear = linear;
        this.rowCones = inOrder(rowCones, linear.rows(), "row");
        this.columnCones = inOrder(columnCones, linear.columns(), "variable");
    }

    /**
     * Puts cones on some rows and variables of a program. Such a row must have a finite lower bound and no upper one, and
     * such a variable the default bounds, 0 and infinity.
     *
     * @throws IllegalArgumentException if they do not, if cones overlap or reach too far, or if the program is matrix-free
     */
    public static ConicProgram of(Program linear, List<Cone> rowCones, List<Cone> columnCones) {
        if (!(linear.operator() instanceof CsrMatrix)) {
            throw new IllegalArgumentException(
                    "a conic program needs the entries of A, but this program is matrix-free");
        }
        ConicProgram program = new ConicProgram(linear, rowCones, columnCones);
        for (Cone cone : rowCones) {
            for (int i = cone.first(); i < cone.end(); i++) {
                if (Double.isInfinite(linear.rowLower(i)) || Double.isFinite(linear.rowUpper(i))) {
                    throw new IllegalArgumentException(
                            "row " + i + " is in a cone, so it needs a finite lower bound and no upper one");
                }
            }
        }
        for (Cone cone : columnCones) {
            for (int j = cone.first(); j < cone.end(); j++) {
                if (linear.lower(j) != 0 || Double.isFinite(linear.upper(j))) {
                    throw new IllegalArgumentException(
                            "variable " + j + " is in a cone, so its bounds must be 0 and infinity");
                }
            }
        }
        return program;
    }

    /** Returns the objective, the matrix, the bounds and the names. Solved alone, that is another problem. */
    public Program linearPart() {
        return linear;
    }

    /** Returns the cones on rows, in the order of the rows. */
    public List<Cone> rowCones() {
        return rowCones;
    }

    /** Returns the cones on variables, in the order of the variables. */
    public List<Cone> columnCones() {
        return columnCones;
    }

    @Override
    public int columns() {
        return linear.columns();
    }

    @Override
    public boolean fits(Solution solution) {
        return linear.fits(solution);
    }

    /** It takes z to be c + Qx - A'y, whatever the solution says. */
    @Override
    public Residuals check(Solution solution) {
        return ConicCheck.of(this, solution);
    }

    @Override
    public boolean isProvedInfeasibleBy(double[] ray, double tolerance) {
        return rays().multipliers().haveOneNear(ray, tolerance);
    }

    @Override
    public boolean isImprovingRay(double[] ray, double tolerance) {
        return rays().directions().haveOneNear(ray, tolerance);
    }

    @Override
    public double defaultTolerance() {
        return 1e-8;
    }

    @Override
    public String toString() {
        int cones = rowCones.size() + columnCones.size();
        return "conic program with " + linear.rows() + " rows, " + columns() + " columns, "
                + linear.matrix().nonzeros() + " nonzeros, " + cones + (cones == 1 ? " cone" : " cones");
    }

    private ConicRays rays() {
        return new ConicRays(
                linear.matrix(),
                linear.quadratic(),
                j -> -linear.sense().sign() * linear.cost(j),
                new ConicRays.Side(new Intervals(linear.rows(), linear::rowLower, linear::rowUpper), slices(rowCones)),
                new ConicRays.Side(new Intervals(columns(), linear::lower, linear::upper), slices(columnCones)));
    }

    static List<ConeSlice> slices(List<Cone> cones) {
        return cones.stream()
                .map(cone -> ConeSlice.of(cone.kind(), cone.first(), cone.end(), cone.exponent()))
                .toList();
    }

    private static List<Cone> inOrder(List<Cone> cones, int count, String what) {
        List<Cone> sorted =
                cones.stream().sorted(Comparator.comparingInt(Cone::first)).toList();
        int free = 0;
        for (Cone cone : sorted) {
            if (cone.first() < free) {
                throw new IllegalArgumentException(what + " " + cone.first() + " is in two cones");
            }
            free = cone.end();
        }
        if (free > count) {
            throw new IllegalArgumentException(
                    "a cone reaches " + what + " " + (free - 1) + ", but there are only " + count);
        }
        return sorted;
    }
}

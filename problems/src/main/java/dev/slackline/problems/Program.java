package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.Names;
import dev.slackline.problems.internal.Symmetry;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.Units;
import dev.slackline.problems.internal.rays.FarkasRays;
import dev.slackline.problems.internal.rays.ImprovingRays;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A linear or convex quadratic program: optimise {@code constant + c'x + x'Qx/2} subject to {@code rowLower <= Ax <=
 * rowUpper} and {@code lower <= x <= upper}.
 *
 * <p>It is immutable and owns copies of the arrays that it was built from. A missing bound is an infinity.
 */
public final class Program implements Problem {
    private final String name;
    private final Sense sense;
    private final double[] cost;
    private final double constant;
    private final CsrMatrix quadratic;
    private final LinearOperator matrix;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] lower;
    private final double[] upper;
    private final List<String> rowNames;
    private final List<String> columnNames;

    /** Found at the first check. Threads that race find the same. */
    private volatile @Nullable ProgramUnits units;

    private Program(Builder builder) {
        name = builder.name;
        sense = builder.sense;
        cost = builder.cost;
        constant = builder.constant;
        quadratic = builder.quadratic;
        matrix = builder.matrix;
        rowLower = builder.rowLower;
        rowUpper = builder.rowUpper;
        lower = builder.lower;
        upper = builder.upper;
        rowNames = Names.orNumbered("rowNames", builder.rowNames, "r", rows());
        columnNames = Names.orNumbered("columnNames", builder.columnNames, "x", columns());
    }

    /** Starts the program min c'x with x &ge; 0 and no rows. */
    public static Builder minimize(double... cost) {
        return new Builder(Sense.MINIMIZE, cost);
    }

    /** Starts the program max c'x with x &ge; 0 and no rows. */
    public static Builder maximize(double... cost) {
        return new Builder(Sense.MAXIMIZE, cost);
    }

    /** Returns a builder that starts as a copy of this program. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Returns the model's name, which may be empty. */
    public String name() {
        return name;
    }

    /** Returns whether the objective is minimised or maximised. */
    public Sense sense() {
        return sense;
    }

    /** Returns the number of rows of A. */
    public int rows() {
        return rowLower.length;
    }

    @Override
    public int columns() {
        return cost.length;
    }

    /** Returns an element of c. */
    public double cost(int column) {
        return cost[column];
    }

    /** Returns the objective's constant. */
    public double constant() {
        return constant;
    }

    /** Returns Q with both triangles. It has no entries in a linear program. */
    public CsrMatrix quadratic() {
        return quadratic;
    }

    /** Returns A as it was given: a {@link CsrMatrix} unless the program is matrix-free. */
    public LinearOperator operator() {
        return matrix;
    }

    /**
     * Returns A.
     *
     * @throws IllegalStateException if the program is matrix-free
     */
    public CsrMatrix matrix() {
        if (matrix instanceof CsrMatrix entries) {
            return entries;
        }
        throw new IllegalStateException("this program is matrix-free: the entries of A are not known");
    }

    /** Returns a row's lower bound. */
    public double rowLower(int row) {
        return rowLower[row];
    }

    /** Returns a row's upper bound. */
    public double rowUpper(int row) {
        return rowUpper[row];
    }

    /** Returns a variable's lower bound. */
    public double lower(int column) {
        return lower[column];
    }

    /** Returns a variable's upper bound. */
    public double upper(int column) {
        return upper[column];
    }

    /** Returns the names of the rows: r0, r1, ... unless others were given. */
    public List<String> rowNames() {
        return rowNames;
    }

    /** Returns the names of the variables: x0, x1, ... unless others were given. */
    public List<String> columnNames() {
        return columnNames;
    }

    @Override
    public boolean fits(Solution solution) {
        return solution.columns() == columns() && solution.rows() == rows();
    }

    @Override
    public double defaultTolerance() {
        return 1e-8;
    }

    @Override
    public Residuals check(Solution solution) {
        return OptimalityCheck.of(this, solution);
    }

    @Override
    public boolean isProvedInfeasibleBy(double[] ray, double tolerance) {
        return new FarkasRays(matrix, rowIntervals(), columnIntervals()).haveOneNear(ray, tolerance);
    }

    @Override
    public boolean isImprovingRay(double[] ray, double tolerance) {
        return new ImprovingRays(matrix, quadratic, j -> -sense.sign() * cost[j], rowIntervals(), columnIntervals())
                .haveOneNear(ray, tolerance);
    }

    @Override
    public String toString() {
        String kind = quadratic.nonzeros() > 0 ? "QP" : "LP";
        String entries = matrix instanceof CsrMatrix a ? a.nonzeros() + " nonzeros" : "matrix-free";
        return kind + " with " + rows() + " rows, " + columns() + " columns, " + entries;
    }

    ProgramUnits units() {
        ProgramUnits known = units;
        if (known == null) {
            known = ProgramUnits.of(
                    matrix,
                    quadratic,
                    this::cost,
                    i -> Units.sizeOf(rowLower[i], rowUpper[i]),
                    j -> Units.sizeOf(lower[j], upper[j]));
            units = known;
        }
        return known;
    }

    private Intervals rowIntervals() {
        return new Intervals(rows(), this::rowLower, this::rowUpper);
    }

    private Intervals columnIntervals() {
        return new Intervals(columns(), this::lower, this::upper);
    }

    /** Collects the parts of a program. Each method copies and validates its arguments at once. For one thread. */
    public static final class Builder {
        private String name = "";
        private final Sense sense;
        private double[] cost;
        private double constant;
        private CsrMatrix quadratic;
        private LinearOperator matrix;
        private double[] rowLower = {};
        private double[] rowUpper = {};
        private double[] lower;
        private double[] upper;
        private List<String> rowNames = List.of();
        private List<String> columnNames = List.of();

        private Builder(Sense sense, double[] cost) {
            Checks.requireFinite("cost", cost);
            this.sense = sense;
            this.cost = cost.clone();
            quadratic = CsrMatrix.zero(cost.length, cost.length);
            matrix = CsrMatrix.zero(0, cost.length);
            lower = new double[cost.length];
            upper = Vectors.filled(cost.length, Double.POSITIVE_INFINITY);
        }

        private Builder(Program program) {
            name = program.name;
            sense = program.sense;
            cost = program.cost;
            constant = program.constant;
            quadratic = program.quadratic;
            matrix = program.matrix;
            rowLower = program.rowLower;
            rowUpper = program.rowUpper;
            lower = program.lower;
            upper = program.upper;
            rowNames = program.rowNames;
            columnNames = program.columnNames;
        }

        /** Replaces c by a vector of the same length. */
        public Builder cost(double... newCost) {
            Checks.requireLength("cost", newCost.length, cost.length);
            Checks.requireFinite("cost", newCost);
            cost = newCost.clone();
            return this;
        }

        /** Sets the objective's constant term. */
        public Builder constant(double value) {
            Checks.requireFinite("constant", new double[] {value});
            constant = value;
            return this;
        }

        /** Adds x'Qx/2 to the objective. Q must be symmetric up to rounding, with both triangles given. */
        public Builder quadratic(CsrMatrix q) {
            Checks.requireLength("a row of Q", q.columns(), cost.length);
            Checks.requireSquare("Q", q.rows(), q.columns());
            quadratic = Symmetry.require("Q", q);

            return this;
        }

        /**
         * Sets the rows, {@code lowerBounds <= Ax <= upperBounds}. A is a {@link CsrMatrix}, or any operator with a
         * transposed product, which makes the program matrix-free.
         */
        public Builder subjectTo(LinearOperator a, double[] lowerBounds, double[] upperBounds) {
            Checks.requireLength("a row of A", a.columns(), cost.length);
            double[] checkedLower = Bounds.lower("rowLower", lowerBounds, a.rows());
            rowUpper = Bounds.upper("rowUpper", upperBounds, a.rows());
            rowLower = checkedLower;
            rowNames = a.rows() == matrix.rows() ? rowNames : List.of();
            matrix = a;
            return this;
        }

        /** Sets the bounds of the variables. A magnitude of 1e20 or more is infinite. */
        public Builder bounds(double[] lowerBounds, double[] upperBounds) {
            double[] checkedLower = Bounds.lower("lower", lowerBounds, cost.length);
            upper = Bounds.upper("upper", upperBounds, cost.length);
            lower = checkedLower;
            return this;
        }

        /** Names the model, its rows and its variables. An empty list stands for numbered names. */
        public Builder names(String modelName, List<String> rows, List<String> columns) {
            name = modelName;
            rowNames = Names.immutable(rows);
            columnNames = Names.immutable(columns);
            return this;
        }

        /** Returns the program. The builder stays usable. */
        public Program build() {
            return new Program(this);
        }
    }
}

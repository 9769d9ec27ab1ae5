package dev.slackline.problems;

import static java.util.Objects.requireNonNull;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.Names;
import dev.slackline.problems.internal.nonlinear.BoxedFunction;
import dev.slackline.problems.internal.nonlinear.ColouredDifferences;
import dev.slackline.problems.internal.nonlinear.DerivativeCheck;
import dev.slackline.problems.internal.nonlinear.McpCheck;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A mixed complementarity problem: find x within its bounds so that each element of F(x) is at least 0 where x is at its lower
 * bound, at most 0 where x is at its upper bound, and 0 in between. With infinite bounds it is the system F(x) = 0.
 *
 * <p>A function gets x, which it must neither change nor keep, and an array of zeros to fill. It is called on the thread that
 * solves, and never outside the bounds. Where it is undefined it may give NaN or throw an {@link ArithmeticException}. A problem
 * is immutable, and is as safe to share among threads as its functions are.
 */
public final class Mcp implements Problem {
    private static final int MOST_WRONG_DERIVATIVES = 20;

    private BiConsumer<double[], double[]> function;
    private double[] start;
    private double[] lower;
    private double[] upper;
    private double[] domainLower;
    private double[] domainUpper;
    private List<String> names = List.of();
    private @Nullable CsrMatrix pattern;
    private @Nullable BiConsumer<double[], double[]> values;
    private @Nullable Function<double[], LinearOperator> operator;

    private Mcp(BiConsumer<double[], double[]> function, int size) {
        this.function = function;
        start = new double[size];
        lower = start;
        upper = Vectors.filled(size, Double.POSITIVE_INFINITY);
        domainLower = Vectors.filled(size, Double.NEGATIVE_INFINITY);
        domainUpper = upper;
    }

    private Mcp(Mcp other) {
        function = other.function;
        start = other.start;
        lower = other.lower;
        upper = other.upper;
        domainLower = other.domainLower;
        domainUpper = other.domainUpper;
        names = other.names;
        pattern = other.pattern;
        values = other.values;
        operator = other.operator;
    }

    /** Returns the problem x &ge; 0, F(x) &ge; 0, x'F(x) = 0, with a point to start from and no Jacobian. */
    public static Mcp of(BiConsumer<double[], double[]> f, double... start) {
        return new Mcp(requireNonNull(f), start.length).withStart(start);
    }

    /** Returns this problem with another F, such as that of the next time step. */
    public Mcp withFunction(BiConsumer<double[], double[]> f) {
        Mcp changed = new Mcp(this);
        changed.function = requireNonNull(f);
        return changed;
    }

    /** Returns this problem with another start, which is moved into the bounds when it is used. */
    public Mcp withStart(double... x) {
        Checks.requireLength("the start", x.length, columns());
        Checks.requireFinite("start", x);
        Mcp changed = new Mcp(this);
        changed.start = x.clone();
        return changed;
    }

    /** Returns this problem with other bounds, which may be infinite or equal. */
    public Mcp withBounds(double[] lowerBounds, double[] upperBounds) {
        Mcp changed = new Mcp(this);
        changed.lower = Bounds.lower("lower", lowerBounds, columns());
        changed.upper = Bounds.upper("upper", upperBounds, columns());
        return changed.withRoom();
    }

    /** Returns this problem with further bounds that only keep x where F may be called. They excuse no F that is not 0. */
    public Mcp withDomain(double[] lowerBounds, double[] upperBounds) {
        Mcp changed = new Mcp(this);
        changed.domainLower = Bounds.lower("lower", lowerBounds, columns());
        changed.domainUpper = Bounds.upper("upper", upperBounds, columns());
        return changed.withRoom();
    }

    /** Returns this problem with names for its variables, for messages and solution files. */
    public Mcp withNames(List<String> variableNames) {
        Checks.requireLength("names", variableNames.size(), columns());
        Mcp changed = new Mcp(this);
        changed.names = Names.immutable(variableNames);
        return changed;
    }

    /** Returns this problem with a Jacobian by differences, at the places where a matrix stores entries, zeros included. */
    public Mcp withPattern(CsrMatrix places) {
        Checks.requireSquare("the pattern", places.rows(), places.columns());
        Checks.requireLength("a column of the pattern", places.rows(), columns());
        Mcp changed = new Mcp(this);
        changed.pattern = places;
        changed.values = null;
        changed.operator = null;
        return changed;
    }

    /** Returns this problem with a function that writes the Jacobian's values, one for each stored entry of a matrix, in its order. */
    public Mcp withJacobian(CsrMatrix places, BiConsumer<double[], double[]> derivatives) {
        Mcp changed = withPattern(places);
        changed.values = requireNonNull(derivatives);
        return changed;
    }

    /**
     * Returns this problem with a function that makes the Jacobian at a point, which it may keep. Wrap the operator in
     * {@link MatrixFree} to tell its symmetry and its diagonal.
     */
    public Mcp withJacobianOperator(Function<double[], LinearOperator> atPoint) {
        Mcp changed = new Mcp(this);
        changed.pattern = null;
        changed.values = null;
        changed.operator = requireNonNull(atPoint);
        return changed;
    }

    @Override
    public int columns() {
        return start.length;
    }

    /** Returns F as it was given. */
    public BiConsumer<double[], double[]> function() {
        return function;
    }

    /** Returns a copy of the start. */
    public double[] start() {
        return start.clone();
    }

    /** Returns a variable's lower bound. */
    public double lower(int column) {
        return lower[column];
    }

    /** Returns a variable's upper bound. */
    public double upper(int column) {
        return upper[column];
    }

    /** Returns the values of a variable at which F may be called: those within both its bounds and its domain. */
    public Interval domain(int column) {
        return new Interval(least(column), greatest(column));
    }

    /** Returns the variables' names: those given, or x0, x1 and so on. */
    public List<String> names() {
        return Names.orNumbered("names", names, "x", columns());
    }

    /** Returns the Jacobian's pattern, if one was given. */
    public Optional<CsrMatrix> pattern() {
        return Optional.ofNullable(pattern);
    }

    /** Returns the function for the values on that pattern, if one was given. */
    public Optional<BiConsumer<double[], double[]>> jacobianValues() {
        return Optional.ofNullable(values);
    }

    /** Returns the function for the Jacobian as an operator, if one was given. */
    public Optional<Function<double[], LinearOperator>> jacobianOperator() {
        return Optional.ofNullable(operator);
    }

    /**
     * Compares the Jacobian with differences of F at a point, which is moved into the bounds, and returns the first twenty entries
     * that are wrong. Where only a pattern was given, those are the entries that it lacks. A kink counts as wrong on one side.
     *
     * @throws IllegalArgumentException if there is nothing to check, or F is undefined at the point or close to it
     */
    public List<WrongDerivative> checkDerivatives(double... point) {
        Checks.requireLength("the point", point.length, columns());
        Checks.requireFinite("point", point);
        BoxedFunction boxed = boxed();
        double[] x = boxed.projected(point);
        double[] f = new double[x.length];
        boxed.evaluate(x, f);
        Checks.requireFinite("F", f);
        List<WrongDerivative> wrong = new ArrayList<>();
        new DerivativeCheck(boxed, givenJacobian(boxed, x, f), x, f)
                .search(0, x.length, (row, column, given, estimated) -> {
                    if (operator != null
                            || values != null
                            || RowSubsets.entry(requireNonNull(pattern), row, column) < 0) {
                        wrong.add(new WrongDerivative(row, column, given, estimated));
                    }
                    return wrong.size() < MOST_WRONG_DERIVATIVES;
                });
        return List.copyOf(wrong);
    }

    @Override
    public boolean fits(Solution solution) {
        return solution.columns() == columns() && solution.rows() == 0;
    }

    /** Checks x alone, with F at the nearest point within the bounds. */
    @Override
    public Residuals check(Solution solution) {
        Checks.requireLength("x", solution.columns(), columns());
        BoxedFunction boxed = boxed();
        double[] x = boxed.projected(solution.x());
        double[] f = new double[x.length];
        if (!Double.isFinite(Vectors.maxAbs(x)) || !boxed.evaluate(x, f)) {
            return new Residuals(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        McpCheck check = new McpCheck(boxed, lower, upper, Vectors.maxAbs(boxed.projected(start)), Workers.serial());
        check.findUnits(x, f);
        return new Residuals(Double.NaN, check.outside(solution.x()), check.wrongSign(x, f), check.measure(x, f));
    }

    /** No vector proves that of a function known only by its values. */
    @Override
    public boolean isProvedInfeasibleBy(double[] ray, double tolerance) {
        return false;
    }

    @Override
    public String toString() {
        return "MCP with " + columns() + " unknowns" + (pattern == null ? "" : ", " + pattern.nonzeros() + " nonzeros");
    }

    private LinearOperator givenJacobian(BoxedFunction boxed, double[] x, double[] f) {
        if (operator != null) {
            return operator.apply(x.clone());
        }
        if (pattern == null) {
            throw new IllegalArgumentException("this problem has neither a Jacobian nor a pattern to check");
        }
        double[] entries = Vectors.filled(pattern.nonzeros(), Double.NaN);
        if (values == null) {
            new ColouredDifferences(boxed, pattern).fillIn(x, f, entries);
        } else {
            BoxedFunction.call(values, x, entries);
        }
        return pattern.withValues(entries);
    }

    private BoxedFunction boxed() {
        return new BoxedFunction(function, Vectors.of(columns(), this::least), Vectors.of(columns(), this::greatest));
    }

    private double least(int column) {
        return Math.max(lower[column], domainLower[column]);
    }

    private double greatest(int column) {
        return Math.min(upper[column], domainUpper[column]);
    }

    private Mcp withRoom() {
        for (int j = 0; j < columns(); j++) {
            if (least(j) > greatest(j)) {
                throw new IllegalArgumentException("the lower bound of " + TextInput.quote(names().get(j)) + ", "
                        + least(j) + ", is above its upper bound " + greatest(j));
            }
        }
        return this;
    }
}

package dev.slackline.problems;

import dev.slackline.support.internal.text.TextInput;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A solution by the variables and constraints of a {@link Model}. Its figures outlast later edits of the model. Asking for a status or a range that the solve did not find throws {@link IllegalStateException}. */
public final class Answer {
    private final Model model;
    private final Solution solution;
    private final double[] activities;

    /** The place that each serial number had in the solution. */
    private final int[] columns;

    private final int[] rows;
    private final List<Side> constraints;
    private final boolean isInfeasible;

    /** A constraint's bounds and constant as they were solved. */
    private record Side(double lower, double upper, double constant) {}

    Answer(Model model, Solution solution, boolean isInfeasible) {
        this.model = model;
        this.solution = solution;
        this.isInfeasible = isInfeasible;
        columns = model.variables.places();
        rows = model.constraints.places();
        constraints = model.constraints().stream()
                .map(row -> new Side(row.lower(), row.upper(), row.constant))
                .toList();
        activities = new double[constraints.size()];
        model.matrix().apply(Arrays.copyOf(solution.x(), model.variables.size()), activities);
        for (Constraint row : model.constraints()) {
            double ofCurved = row.curved == null ? 0 : row.curved.valueAt(variable -> solution.x(variable.index()));
            activities[row.index()] += row.constant + ofCurved;
        }
    }

    /** Returns a variable's value. */
    public double value(Variable variable) {
        return solution.x(columnOf(variable));
    }

    /** Returns an expression's value. */
    public double valueOf(Expression expression) {
        expression.requireOf(model);
        return expression.valueAt(this::value);
    }

    /** Returns the rate at which the objective changes as the bound that holds a variable rises. */
    public double reducedCost(Variable variable) {
        return solution.z(columnOf(variable));
    }

    /** Returns the sum of a constraint's terms. */
    public double activity(Constraint constraint) {
        return activities[rowOf(constraint)];
    }

    /** Returns the shadow price: the rate at which the objective changes as a constraint's active bound rises. In a pair it is the variable's value. */
    public double dual(Constraint constraint) {
        return solution.y(rowOf(constraint));
    }

    /** Returns a variable's status at the vertex. */
    public BasisStatus status(Variable variable) {
        return basis().columns().get(columnOf(variable));
    }

    /** Returns the status of a constraint's activity at the vertex. */
    public BasisStatus status(Constraint constraint) {
        return basis().rows().get(rowOf(constraint));
    }

    /** Returns the costs of a variable that leave the basis optimal. */
    public Interval costRange(Variable variable) {
        return sensitivity().costs().get(columnOf(variable));
    }

    /** Returns the values of a constraint's active bound for which its dual holds; or nothing if it is basic. */
    public Optional<Interval> boundRange(Constraint constraint) {
        double constant = constraints.get(rowOf(constraint)).constant;
        return sensitivity()
                .bounds()
                .get(rowOf(constraint))
                .map(range -> new Interval(range.low() + constant, range.high() + constant));
    }

    /** Does the same for any constraint. For a basic one it is the nearer bound, which may move up to the activity. */
    public Interval sideRange(Constraint constraint) {
        Side side = constraints.get(rowOf(constraint));
        double activity = activity(constraint);
        boolean isLower = activity - side.lower <= side.upper - activity;
        Interval untilActive = new Interval(
                isLower && side.lower < side.upper ? Double.NEGATIVE_INFINITY : activity,
                isLower || side.lower == side.upper ? activity : Double.POSITIVE_INFINITY);
        return boundRange(constraint).orElse(untilActive);
    }

    /**
     * Returns a starting point for the model as it is now, with the basis if there is one. New variables and constraints
     * get zeros; the constraints are basic and the variables are not. It does not fit a conic program, which takes no start.
     */
    public Solution asStart() {
        int[] oldColumns = model.variables().stream()
                .mapToInt(each -> place(columns, each.serial))
                .toArray();
        int[] oldRows = model.constraints().stream()
                .limit(model.hasPairs() ? 0 : model.constraints.size())
                .mapToInt(each -> place(rows, each.serial))
                .toArray();
        Solution start = Solution.of(
                carried(oldColumns, solution::x), carried(oldRows, solution::y), carried(oldColumns, solution::z));
        if (solution.basis().isEmpty()) {
            return start;
        }
        return start.withBasis(Basis.of(
                carried(oldColumns, basis().columns(), BasisStatus.LOWER),
                carried(oldRows, basis().rows(), BasisStatus.BASIC)));
    }

    private static double[] carried(int[] oldPlaces, IntToDoubleFunction old) {
        return Arrays.stream(oldPlaces)
                .mapToDouble(place -> place == Members.REMOVED ? 0 : old.applyAsDouble(place))
                .toArray();
    }

    private static List<BasisStatus> carried(int[] oldPlaces, List<BasisStatus> old, BasisStatus ofNew) {
        return Arrays.stream(oldPlaces)
                .mapToObj(place -> place == Members.REMOVED ? ofNew : old.get(place))
                .toList();
    }

    private Basis basis() {
        return solution.basis()
                .orElseThrow(
                        () -> new IllegalStateException("this answer has no basis; ask for a vertex in the settings"));
    }

    private Sensitivity sensitivity() {
        return solution.sensitivity()
                .orElseThrow(
                        () -> new IllegalStateException("this answer has no ranges; ask for them in the settings"));
    }

    private int columnOf(Variable variable) {
        variable.requireOf(model);
        return present(place(columns, variable.serial), "variable", variable.name());
    }

    private int rowOf(Constraint constraint) {
        constraint.requireOf(model);
        return present(place(rows, constraint.serial), "constraint", constraint.name());
    }

    private static int place(int[] places, int serial) {
        return serial < places.length ? places[serial] : Members.REMOVED;
    }

    private int present(int place, String kind, String name) {
        if (isInfeasible) {
            throw new IllegalStateException(
                    "the model is infeasible, so the " + kind + " " + TextInput.quote(name) + " has no figures");
        }
        if (place == Members.REMOVED) {
            throw new IllegalArgumentException(
                    "the " + kind + " " + TextInput.quote(name) + " was not in the model that was solved");
        }
        return place;
    }
}

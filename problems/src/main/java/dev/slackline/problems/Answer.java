package dev.slackline.problems;

import dev.slackline.support.internal.text.TextInput;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A solution by the variables and constraints of a {@link Model}. Its figures outlast later edits of the model. */
public final class Answer {
    private final Model model;
    private final Solution solution;
    private final double[] activities;

    /** The place that each serial number had in the solution. */
    private final int[] columns;

    private final int[] rows;

    Answer(Model model, Solution solution) {
        this.model = model;
        this.solution = solution;
        columns = model.variables.places();
        rows = model.constraints.places();
        activities = new double[solution.rows()];
        model.matrix().apply(solution.x(), activities);
    }

    /** Returns a variable's value. */
    public double value(Variable variable) {
        return solution.x(columnOf(variable));
    }

    /** Returns the rate at which the objective changes as the bound that holds a variable rises. */
    public double reducedCost(Variable variable) {
        return solution.z(columnOf(variable));
    }

    /** Returns the sum of a constraint's terms. */
    public double activity(Constraint constraint) {
        return activities[rowOf(constraint)];
    }

    /** Returns the shadow price: the rate at which the objective changes as a constraint's active bound rises. */
    public double dual(Constraint constraint) {
        return solution.y(rowOf(constraint));
    }

    /** Returns a starting point for the model as it is now. New variables and constraints get zeros. */
    public Solution asStart() {
        List<Variable> variables = model.variables();
        List<Constraint> constraints = model.constraints();
        return Solution.of(
                carried(variables.size(), j -> place(columns, variables.get(j).serial), solution::x),
                carried(constraints.size(), i -> place(rows, constraints.get(i).serial), solution::y),
                carried(variables.size(), j -> place(columns, variables.get(j).serial), solution::z));
    }

    private static double[] carried(int length, IntUnaryOperator oldPlace, IntToDoubleFunction old) {
        return IntStream.range(0, length)
                .map(oldPlace)
                .mapToDouble(place -> place == Members.REMOVED ? 0 : old.applyAsDouble(place))
                .toArray();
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

    private static int present(int place, String kind, String name) {
        if (place == Members.REMOVED) {
            throw new IllegalArgumentException(
                    "the " + kind + " " + TextInput.quote(name) + " was not in the model that was solved");
        }
        return place;
    }
}

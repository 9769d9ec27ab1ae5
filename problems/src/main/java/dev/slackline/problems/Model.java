package dev.slackline.problems;

import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Builds a linear or quadratic program from named variables and constraints. For one thread.
 *
 * <pre>{@code
 * Model model = new Model("workshop");
 * Variable chairs = model.variable("chairs").atMost(40);
 * Variable tables = model.variable("tables");
 * model.constraint("wood").add(2, chairs).add(5, tables).atMost(200);
 * model.maximize().add(30, chairs).add(60, tables);
 * Program program = model.toProgram();
 * }</pre>
 */
public final class Model {
    private final String name;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Set<String> constraintNames = new HashSet<>();
    private final Objective objective = new Objective(this);
    private Sense sense = Sense.MINIMIZE;

    final Terms coefficients = new Terms();

    /** Starts an empty model, to be minimised. Its name may be empty. */
    public Model(String name) {
        this.name = name;
    }

    /** Adds a variable with the bounds 0 and infinity. Its name must be new. */
    public Variable variable(String variableName) {
        Variable variable = new Variable(this, variables.size(), variableName);
        if (variables.putIfAbsent(variableName, variable) != null) {
            throw new IllegalArgumentException("there is already a variable named " + TextInput.quote(variableName));
        }
        return variable;
    }

    /** Finds a variable by its name. */
    public Optional<Variable> findVariable(String variableName) {
        return Optional.ofNullable(variables.get(variableName));
    }

    /** Adds a constraint with no terms and no bounds yet. Its name must be new, or empty for a numbered one. */
    public Constraint constraint(String constraintName) {
        if (!constraintName.isEmpty() && !constraintNames.add(constraintName)) {
            throw new IllegalArgumentException(
                    "there is already a constraint named " + TextInput.quote(constraintName));
        }
        Constraint constraint = new Constraint(this, constraints.size(), constraintName);
        constraints.add(constraint);
        return constraint;
    }

    /** Returns the objective, which from now on is minimised. */
    public Objective minimize() {
        sense = Sense.MINIMIZE;
        return objective;
    }

    /** Returns the objective, which from now on is maximised. */
    public Objective maximize() {
        sense = Sense.MAXIMIZE;
        return objective;
    }

    /** Returns the program as it stands, with columns and rows in the order of their making. The model stays usable. */
    public Program toProgram() {
        List<Variable> columns = List.copyOf(variables.values());
        int n = columns.size();
        int m = constraints.size();
        double[] cost = objective.cost(n);
        Program.Builder builder = sense == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost);
        builder.constant(objective.constant).quadratic(objective.quadratic.toMatrix(n, n));
        builder.bounds(Vectors.of(n, j -> columns.get(j).lower), Vectors.of(n, j -> columns.get(j).upper));
        builder.subjectTo(
                coefficients.toMatrix(m, n),
                Vectors.of(m, i -> constraints.get(i).lower),
                Vectors.of(m, i -> constraints.get(i).upper));
        List<String> rowNames = constraints.stream().map(this::nameOf).toList();
        return builder.names(name, rowNames, List.copyOf(variables.keySet())).build();
    }

    private String nameOf(Constraint constraint) {
        return constraint.name.isEmpty()
                ? Names.unusedLike("r" + constraint.index(), constraintNames)
                : constraint.name;
    }
}

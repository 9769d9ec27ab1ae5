package dev.slackline.problems;

import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.TextInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Builds a linear, quadratic or second-order cone program, or an LCP, from named variables and constraints. For one thread.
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
    /** So many constraints and variables are listed in a model's text. */
    private static final int MOST_LINES = 50;

    private final String name;
    final Members<Variable> variables = new Members<>();
    final Members<Constraint> constraints = new Members<>();
    final Terms coefficients = new Terms();
    private final Map<String, Variable> variablesByName = new HashMap<>();
    private final Map<String, Constraint> constraintsByName = new HashMap<>();
    private final Objective objective = new Objective(this);
    private Sense sense = Sense.MINIMIZE;

    /** Starts an empty model, to be minimised. Its name may be empty. */
    public Model(String name) {
        this.name = name;
    }

    /**
     * Returns a program, such as one read from a file, as a model that can be edited.
     *
     * @throws IllegalArgumentException if it is matrix-free, or repeats a name
     */
    public static Model of(Program program) {
        if (!(program.operator() instanceof CsrMatrix a)) {
            throw new IllegalArgumentException("a model needs the entries of A, but this program is matrix-free");
        }
        Model model = new Model(program.name());
        model.sense = program.sense();
        model.objective.add(program.constant());
        for (int j = 0; j < program.columns(); j++) {
            Variable variable = model.variable(program.columnNames().get(j));
            model.objective.add(program.cost(j), variable.between(program.lower(j), program.upper(j)));
        }
        for (int i = 0; i < program.rows(); i++) {
            model.constraint(program.rowNames().get(i)).between(program.rowLower(i), program.rowUpper(i));
        }
        model.coefficients.addAll(a);
        model.objective.quadratic.addAll(program.quadratic());
        return model;
    }

    /** Adds a variable with the bounds 0 and infinity. Its name must be new. */
    public Variable variable(String variableName) {
        requireNewVariable(variableName);
        Variable variable = new Variable(this, variables.nextSerial(), variableName);
        variablesByName.put(variableName, variable);
        variables.add(variable);
        return variable;
    }

    /** Adds so many variables with those bounds, named by a stem and their numbers: x_0, x_1 and so on. */
    public List<Variable> variableArray(String stem, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("an array cannot have " + count + " variables");
        }
        List<String> names = Names.computed(count, k -> stem + "_" + k);
        names.forEach(this::requireNewVariable);
        return names.stream().map(this::variable).toList();
    }

    /** Returns a new expression, which is 0 so far. */
    public Expression expression() {
        return new Expression(this);
    }

    /** Finds a variable by its name. */
    public Optional<Variable> findVariable(String variableName) {
        return Optional.ofNullable(variablesByName.get(variableName));
    }

    /** Returns the present variables, in the order of the columns. */
    public List<Variable> variables() {
        return variables.list();
    }

    /** Removes a variable with all its terms. Its name is free again. */
    public void remove(Variable variable) {
        variables.remove(variable.serialIn(this));
        variablesByName.remove(variable.name());
    }

    /** Adds a constraint with no terms and no bounds yet. Its name must be new, or empty for a numbered one. */
    public Constraint constraint(String constraintName) {
        Constraint constraint = new Constraint(this, constraints.nextSerial(), constraintName);
        if (!constraintName.isEmpty() && constraintsByName.putIfAbsent(constraintName, constraint) != null) {
            throw new IllegalArgumentException(
                    "there is already a constraint named " + TextInput.quote(constraintName));
        }
        constraints.add(constraint);
        return constraint;
    }

    /** Finds a constraint by the name that it was given. */
    public Optional<Constraint> findConstraint(String constraintName) {
        return Optional.ofNullable(constraintsByName.get(constraintName));
    }

    /** Returns the present constraints, in the order of the rows. */
    public List<Constraint> constraints() {
        return constraints.list();
    }

    /** Removes a constraint. Its name is free again. */
    public void remove(Constraint constraint) {
        constraints.remove(constraint.serialIn(this));
        constraintsByName.remove(constraint.name());
    }

    /** Returns the objective, with its sense as it is. */
    public Objective objective() {
        return objective;
    }

    /** Returns the objective, which from now on is minimised. It keeps its terms; {@link Objective#clear} removes them. */
    public Objective minimize() {
        sense = Sense.MINIMIZE;
        return objective;
    }

    /** Returns the objective, which from now on is maximised. It keeps its terms; {@link Objective#clear} removes them. */
    public Objective maximize() {
        sense = Sense.MAXIMIZE;
        return objective;
    }

    /**
     * Returns the program as it stands, with columns and rows in the order of their making. The model stays usable.
     *
     * @throws IllegalStateException if a constraint has products, norms or a complementary variable, which need {@link #toProblem}
     */
    public Program toProgram() {
        if (hasPairs()) {
            throw new IllegalStateException("a constraint complements a variable, so this is an LCP; call toProblem");
        }
        if (isCurved()) {
            throw new IllegalStateException(
                    "a constraint has products or norms, so this is a conic program; call toProblem");
        }
        return linearPart();
    }

    /**
     * Returns that program, or a {@link ConicProgram} if a constraint has products or norms. The model's own columns and rows then
     * come first, and those of the cones after them. A model with complementary pairs gives an {@link Lcp} in its variables.
     *
     * @throws IllegalArgumentException if such a constraint is not convex, or the pairs do not make a square system
     */
    public Problem toProblem() {
        if (hasPairs()) {
            return new ModelPairs(this).toLcp(linearPart());
        }
        if (!isCurved()) {
            return linearPart();
        }
        ConicRestatement conic = new ConicRestatement(linearPart());
        for (Constraint constraint : constraints()) {
            if (constraint.curved != null) {
                conic.add(constraint.index(), constraint.curved);
            }
        }
        return conic.finish();
    }

    private Program linearPart() {
        List<Variable> columns = variables();
        List<Constraint> rows = constraints();
        int n = columns.size();
        int m = rows.size();
        double[] cost = objective.cost();
        Program.Builder builder = sense == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost);
        builder.constant(objective.constant).quadratic(objective.quadratic.toMatrix(n, variables::place, variables));
        builder.bounds(
                Vectors.of(n, j -> columns.get(j).lower()),
                Vectors.of(n, j -> columns.get(j).upper()));
        builder.subjectTo(
                matrix(),
                Vectors.of(m, i -> rows.get(i).lower() - rows.get(i).constant),
                Vectors.of(m, i -> rows.get(i).upper() - rows.get(i).constant));
        List<String> rowNames = rows.stream().map(this::nameOf).toList();
        return builder.names(
                        name, rowNames, columns.stream().map(Variable::name).toList())
                .build();
    }

    /**
     * Returns a solution of {@link #toProblem} by variables and constraints. Call it before the model is edited again.
     *
     * @throws IllegalArgumentException if the solution has other sizes than the model
     */
    public Answer answer(Solution solution) {
        return answer(solution, false);
    }

    /** Does the same for a solve with its status. If that is {@code INFEASIBLE}, the answer refuses to give any figure. */
    public Answer answerFrom(SavedSolution saved) {
        return answer(saved.point(), saved.status() == SavedStatus.INFEASIBLE);
    }

    /** Returns its objective, constraints and bounds, a line each. Of a large model it gives only the first. */
    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n");
        lines.add((sense == Sense.MINIMIZE ? "minimize " : "maximize ") + objective);
        CsrMatrix matrix = matrix();
        List<Variable> columns = variables();
        constraints().stream().limit(MOST_LINES).forEach(row -> lines.add(row.describe(matrix, columns)));
        columns.stream()
                .limit(MOST_LINES)
                .forEach(column ->
                        lines.add(Sum.bounded(Names.printable(column.name()), column.lower(), column.upper())));
        if (Math.max(constraints.size(), variables.size()) > MOST_LINES) {
            lines.add("... (" + constraints.size() + " constraints and " + variables.size() + " variables in all)");
        }
        return lines.toString();
    }

    private Answer answer(Solution solution, boolean isInfeasible) {
        if (hasPairs() && solution.columns() == variables.size() && solution.rows() == 0) {
            return new Answer(this, new ModelPairs(this).withDuals(solution), isInfeasible);
        }
        boolean fits = isCurved()
                ? solution.columns() >= variables.size() && solution.rows() >= constraints.size()
                : solution.columns() == variables.size() && solution.rows() == constraints.size();
        if (!fits) {
            throw new IllegalArgumentException("the solution has " + solution.columns() + " variables and "
                    + solution.rows() + " duals, but the model has " + variables.size() + " and "
                    + constraints.size());
        }
        return new Answer(this, solution, isInfeasible);
    }

    boolean hasPairs() {
        return constraints().stream().anyMatch(constraint -> constraint.partner != null);
    }

    private boolean isCurved() {
        return constraints().stream().anyMatch(constraint -> constraint.curved != null);
    }

    private void requireNewVariable(String variableName) {
        if (variablesByName.containsKey(variableName)) {
            throw new IllegalArgumentException("there is already a variable named " + TextInput.quote(variableName));
        }
    }

    CsrMatrix matrix() {
        return coefficients.toMatrix(constraints.size(), constraints::place, variables);
    }

    private String nameOf(Constraint constraint) {
        return constraint.name().isEmpty()
                ? Names.unusedLike("r" + constraint.index(), constraintsByName.keySet())
                : constraint.name();
    }
}

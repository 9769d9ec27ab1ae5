package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.text.TextInput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint of a {@link Model}: bounds on a sum of terms. The setters change it and return it. */
public final class Constraint {
    private final Model model;
    final int serial;
    private final String name;
    private double lower = Double.NEGATIVE_INFINITY;
    private double upper = Double.POSITIVE_INFINITY;

    /** The sum of the constants of the expressions that were added. */
    double constant;

    @Nullable
    CurvedTerms curved;

    @Nullable
    Variable partner;

    Constraint(Model model, int serial, String name) {
        this.model = model;
        this.serial = serial;
        this.name = name;
    }

    /** Returns its row in the program, and so the place of its dual in a solution. Removing an earlier one lowers it. */
    public int index() {
        return model.constraints.place(serialIn(model));
    }

    /** Returns the name that it was given, which may be empty. */
    public String name() {
        return name;
    }

    /** Returns the lower bound. */
    public double lower() {
        return lower;
    }

    /** Returns the upper bound. */
    public double upper() {
        return upper;
    }

    /** Adds a term. Terms in the same variable are summed. */
    public Constraint add(double coefficient, Variable variable) {
        model.coefficients.add(serialIn(model), variable.serialForTerm(model, coefficient), coefficient);
        return this;
    }

    /** Adds a multiple of an expression, with its constant. */
    public Constraint addAll(double factor, Expression expression) {
        expression.requireOf(model);
        Checks.requireFinite("the constraint's constant", new double[] {constant + factor * expression.constant()});
        expression.forEachTerm((coefficient, variable) -> add(factor * coefficient, variable));
        constant += factor * expression.constant();
        return this;
    }

    /**
     * Adds {@code coefficient * one * other}. The products must be convex under an upper bound, or concave over a lower one. Only
     * {@link Model#toProblem} can state them.
     */
    public Constraint addProduct(double coefficient, Variable one, Variable other) {
        one.serialForTerm(model, coefficient);
        other.serialIn(model);
        curvedTerms().add(new CurvedTerms.Product(coefficient, one, other));
        return this;
    }

    /**
     * Adds a multiple of the Euclidean norm of some expressions: a positive one under an upper bound, or a negative one over a
     * lower bound. Only {@link Model#toProblem} can state it.
     */
    public Constraint addNorm(double coefficient, List<Expression> parts) {
        Checks.requireFinite("the norm's coefficient", new double[] {coefficient});
        parts.forEach(part -> part.requireOf(model));
        if (!parts.isEmpty()) {
            curvedTerms()
                    .norms
                    .add(new CurvedTerms.Norm(
                            coefficient, parts.stream().map(Expression::copy).toList()));
        }
        return this;
    }

    /** Returns the coefficient of the linear term in a variable. */
    public double coefficient(Variable variable) {
        return model.coefficients.get(serialIn(model), variable.serialIn(model));
    }

    /** Replaces the term in a variable. A coefficient of 0 removes it. */
    public Constraint set(double coefficient, Variable variable) {
        model.coefficients.set(serialIn(model), variable.serialForTerm(model, coefficient), coefficient);
        return this;
    }

    /** Sets the lower bound. */
    public Constraint atLeast(double bound) {
        lower = Bounds.lower(name, bound);
        return this;
    }

    /** Sets the upper bound. */
    public Constraint atMost(double bound) {
        upper = Bounds.upper(name, bound);
        return this;
    }

    /** Sets both bounds. */
    public Constraint between(double lowerBound, double upperBound) {
        return atLeast(lowerBound).atMost(upperBound);
    }

    /** Makes it an equation. */
    public Constraint equalTo(double value) {
        return between(value, value);
    }

    /**
     * Pairs it with a variable: one of the two must be at its bound. That needs one bound on the constraint, and only a lower one on
     * the variable. With no bound on the constraint, its sum is the F of a mixed pair: at least 0 at the variable's lower bound, at
     * most 0 at its upper bound, and 0 in between. Only {@link Model#toProblem} can state pairs.
     */
    public Constraint complements(Variable variable) {
        serialIn(model);
        variable.serialIn(model);
        partner = variable;
        return this;
    }

    /** Returns its name, terms and bounds. That takes a pass over the model. */
    @Override
    public String toString() {
        return model.constraints.has(serial) ? describe(model.matrix(), model.variables()) : name + ": removed";
    }

    String describe(CsrMatrix matrix, List<Variable> variables) {
        Sum sum = new Sum().addRow(matrix, index(), j -> variables.get(j).name());
        if (curved != null) {
            curved.addTo(sum);
        }
        return (name.isEmpty() ? "" : Names.printable(name) + ": ")
                + Sum.bounded(sum.add(constant, "").toString(), lower, upper)
                + (partner == null ? "" : " complements " + Names.printable(partner.name()));
    }

    private CurvedTerms curvedTerms() {
        serialIn(model);
        if (curved == null) {
            curved = new CurvedTerms(model);
        }
        return curved;
    }

    int serialIn(Model user) {
        requireOf(user);
        if (!model.constraints.has(serial)) {
            throw new IllegalArgumentException("the constraint " + TextInput.quote(name) + " has been removed");
        }
        return serial;
    }

    void requireOf(Model user) {
        if (!model.equals(user)) {
            throw new IllegalArgumentException("the constraint " + TextInput.quote(name) + " belongs to another model");
        }
    }
}

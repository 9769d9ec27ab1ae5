package dev.slackline.problems;

import dev.slackline.sparse.CsrMatrix;
import java.util.List;

/** The objective of a {@link Model}: a sum of terms, each taken as written. The methods change it and return it. */
public final class Objective {
    private final Model model;
    private final Terms linear = new Terms();
    final Terms quadratic = new Terms();
    double constant;

    Objective(Model model) {
        this.model = model;
    }

    /** Adds a constant. */
    public Objective add(double value) {
        if (!Double.isFinite(constant + value)) {
            throw new IllegalArgumentException("the objective's constant is " + (constant + value));
        }
        constant += value;
        return this;
    }

    /** Adds {@code coefficient * variable}. */
    public Objective add(double coefficient, Variable variable) {
        linear.add(0, variable.serialForTerm(model, coefficient), coefficient);
        return this;
    }

    /** Adds {@code coefficient * one * other}, with no hidden factor of a half. */
    public Objective add(double coefficient, Variable one, Variable other) {
        int i = one.serialForTerm(model, coefficient);
        int j = other.serialForTerm(model, coefficient);
        quadratic.add(i, j, coefficient);
        quadratic.add(j, i, coefficient);
        return this;
    }

    /** Adds a multiple of an expression, with its constant. */
    public Objective addAll(double factor, Expression expression) {
        expression.requireOf(model);
        expression.forEachTerm((coefficient, variable) -> add(factor * coefficient, variable));
        return add(factor * expression.constant());
    }

    /** Returns the coefficient of the linear term in a variable: its cost. */
    public double coefficient(Variable variable) {
        return linear.get(0, variable.serialIn(model));
    }

    /** Replaces the linear term in a variable. A coefficient of 0 removes it. */
    public Objective set(double coefficient, Variable variable) {
        linear.set(0, variable.serialForTerm(model, coefficient), coefficient);
        return this;
    }

    /** Removes every term and the constant, so that a new objective can take the place of the old. */
    public Objective clear() {
        linear.clear();
        quadratic.clear();
        constant = 0;
        return this;
    }

    /** Returns its terms. */
    @Override
    public String toString() {
        List<Variable> variables = model.variables();
        Sum sum = new Sum()
                .addRow(
                        linear.toMatrix(1, row -> row, model.variables),
                        0,
                        j -> variables.get(j).name());
        CsrMatrix q = quadratic.toMatrix(variables.size(), model.variables::place, model.variables);
        for (int i = 0; i < q.rows(); i++) {
            for (int k = q.rowStart(i); k < q.rowEnd(i) && q.column(k) <= i; k++) {
                sum.add(
                        q.column(k) == i ? q.value(k) / 2 : q.value(k),
                        variables.get(q.column(k)) + " * " + variables.get(i));
            }
        }
        return sum.add(constant, "").toString();
    }

    double[] cost() {
        double[] cost = new double[model.variables.size()];
        linear.toMatrix(1, row -> row, model.variables).addRow(0, 1, cost);
        return cost;
    }
}

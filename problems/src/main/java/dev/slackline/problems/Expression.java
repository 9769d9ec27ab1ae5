package dev.slackline.problems;

import dev.slackline.sparse.internal.Checks;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * A sum of linear terms and a constant, in the variables of a {@link Model}. The methods change it and return it. Wherever it is
 * used its terms are copied, so it can be used again and changed later.
 */
public final class Expression {
    private final Model model;
    private final Map<Variable, Double> terms = new LinkedHashMap<>();
    private double constant;

    Expression(Model model) {
        this.model = model;
    }

    /** Adds a constant. */
    public Expression add(double value) {
        Checks.requireFinite("the expression's constant", new double[] {constant + value});
        constant += value;
        return this;
    }

    /** Adds {@code coefficient * variable}. */
    public Expression add(double coefficient, Variable variable) {
        variable.serialForTerm(model, coefficient);
        terms.merge(variable, coefficient, Double::sum);
        return this;
    }

    /** Adds a multiple of another expression. */
    public Expression addAll(double factor, Expression other) {
        Expression copy = other.copy();
        copy.forEachTerm((coefficient, variable) -> add(factor * coefficient, variable));
        return add(factor * copy.constant);
    }

    @Override
    public String toString() {
        Sum sum = new Sum();
        forEachTerm((coefficient, variable) -> sum.add(coefficient, variable.name()));
        return sum.add(constant, "").toString();
    }

    double constant() {
        return constant;
    }

    Expression copy() {
        Expression copy = new Expression(model);
        copy.terms.putAll(terms);
        copy.constant = constant;
        return copy;
    }

    /** Leaves out the variables that have been removed. */
    void forEachTerm(BiConsumer<Double, Variable> action) {
        terms.forEach((variable, coefficient) -> {
            if (model.variables.has(variable.serial)) {
                action.accept(coefficient, variable);
            }
        });
    }

    double valueAt(ToDoubleFunction<Variable> values) {
        double[] sum = {constant};
        forEachTerm((coefficient, variable) -> sum[0] += coefficient * values.applyAsDouble(variable));
        return sum[0];
    }

    void requireOf(Model user) {
        if (!model.equals(user)) {
            throw new IllegalArgumentException("the expression " + this + " belongs to another model");
        }
    }
}

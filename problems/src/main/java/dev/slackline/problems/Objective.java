package dev.slackline.problems;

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

    double[] cost() {
        double[] cost = new double[model.variables.size()];
        linear.toMatrix(1, row -> row, model.variables).addRow(0, 1, cost);
        return cost;
    }
}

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
        linear.add(0, variable.columnIn(model, coefficient), coefficient);
        return this;
    }

    /** Adds {@code coefficient * one * other}, with no hidden factor of a half. */
    public Objective add(double coefficient, Variable one, Variable other) {
        int i = one.columnIn(model, coefficient);
        int j = other.columnIn(model, coefficient);
        quadratic.add(i, j, coefficient);
        quadratic.add(j, i, coefficient);
        return this;
    }

    double[] cost(int columns) {
        double[] cost = new double[columns];
        linear.toMatrix(1, columns).addRow(0, 1, cost);
        return cost;
    }
}

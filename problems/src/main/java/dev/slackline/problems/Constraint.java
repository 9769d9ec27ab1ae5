package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;

/** A linear constraint of a {@link Model}. The setters change it and return it. */
public final class Constraint {
    private final Model model;
    private final int index;
    final String name;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;

    Constraint(Model model, int index, String name) {
        this.model = model;
        this.index = index;
        this.name = name;
    }

    /** Returns its row in the program, and so the place of its dual in a solution. */
    public int index() {
        return index;
    }

    /** Adds a term. Terms in the same variable are summed. */
    public Constraint add(double coefficient, Variable variable) {
        model.coefficients.add(index, variable.columnIn(model, coefficient), coefficient);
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
}

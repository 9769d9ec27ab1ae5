package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.support.internal.text.TextInput;

/** A linear constraint of a {@link Model}. The setters change it and return it. */
public final class Constraint {
    private final Model model;
    final int serial;
    private final String name;
    private double lower = Double.NEGATIVE_INFINITY;
    private double upper = Double.POSITIVE_INFINITY;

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

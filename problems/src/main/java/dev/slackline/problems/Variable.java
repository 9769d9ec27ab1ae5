package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.support.internal.text.TextInput;

/** A variable of a {@link Model}. The setters change it and return it. */
public final class Variable {
    private final Model model;
    final int serial;
    private final String name;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;

    Variable(Model model, int serial, String name) {
        this.model = model;
        this.serial = serial;
        this.name = name;
    }

    /** Returns its column in the program, and so its place in a solution. Removing an earlier variable lowers it. */
    public int index() {
        return model.variables.place(serialIn(model));
    }

    /** Returns the name that it was given. */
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

    /** Sets the lower bound. */
    public Variable atLeast(double bound) {
        lower = Bounds.lower(name, bound);
        return this;
    }

    /** Sets the upper bound. The lower one stays, and is 0 unless it was changed. */
    public Variable atMost(double bound) {
        upper = Bounds.upper(name, bound);
        return this;
    }

    /** Sets both bounds. */
    public Variable between(double lowerBound, double upperBound) {
        return atLeast(lowerBound).atMost(upperBound);
    }

    /** Removes both bounds. */
    public Variable free() {
        return between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns the serial number for a term of a model, once the term is known to be valid. */
    int serialForTerm(Model user, double coefficient) {
        if (!Double.isFinite(coefficient)) {
            throw new IllegalArgumentException("the coefficient of " + TextInput.quote(name) + " is " + coefficient);
        }
        return serialIn(user);
    }

    int serialIn(Model user) {
        requireOf(user);
        if (!model.variables.has(serial)) {
            throw new IllegalArgumentException("the variable " + TextInput.quote(name) + " has been removed");
        }
        return serial;
    }

    void requireOf(Model user) {
        if (!model.equals(user)) {
            throw new IllegalArgumentException("the variable " + TextInput.quote(name) + " belongs to another model");
        }
    }

    @Override
    public String toString() {
        return name;
    }
}

package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.support.internal.text.TextInput;

/** A variable of a {@link Model}. The setters change it and return it. */
public final class Variable {
    private final Model model;
    private final int index;
    private final String name;
    double lower;
    double upper = Double.POSITIVE_INFINITY;

    Variable(Model model, int index, String name) {
        this.model = model;
        this.index = index;
        this.name = name;
    }

    /** Returns its column in the program, and so its place in a solution. */
    public int index() {
        return index;
    }

    /** Returns the name that it was given. */
    public String name() {
        return name;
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

    /** Returns the column for a term of a model, once the term is known to be valid. */
    int columnIn(Model user, double coefficient) {
        if (!model.equals(user)) {
            throw new IllegalArgumentException("the variable " + TextInput.quote(name) + " belongs to another model");
        }
        if (!Double.isFinite(coefficient)) {
            throw new IllegalArgumentException("the coefficient of " + TextInput.quote(name) + " is " + coefficient);
        }
        return index;
    }

    @Override
    public String toString() {
        return name;
    }
}

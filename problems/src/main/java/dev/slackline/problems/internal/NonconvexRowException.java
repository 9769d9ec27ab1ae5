package dev.slackline.problems.internal;

import dev.slackline.support.internal.text.TextInput;

/** Says which row of a model is not convex, so that a reader can name its line. */
public final class NonconvexRowException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public final int row;

    public NonconvexRowException(int row, String name, String cause) {
        super("the constraint " + TextInput.quote(name) + " is not convex: " + cause);
        this.row = row;
    }
}

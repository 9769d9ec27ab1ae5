package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.method.OuterMethod;

/** An outer method on the bounded form. */
public interface Stepper extends OuterMethod {
    /** Sets the iterate to the method's own starting point. */
    void start();

    /** Starts from a point of the size of 1, if the method leaves its start open. */
    default void startSmall() {
        start();
    }

    /** Starts near a point that is not interior: the iterate's x and y, and the net bound multipliers z. */
    void startNear(double[] z);

    /** Returns the direction of the last step. */
    Direction direction();
}

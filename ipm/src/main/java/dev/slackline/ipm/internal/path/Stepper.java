package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.method.OuterMethod;

/** An outer method on the bounded form. */
public interface Stepper extends OuterMethod {
    /** Sets the iterate to the method's own starting point. */
    void start();

    /** Starts near a point that is not interior: the iterate's x and y, and the net bound multipliers z. */
    void startNear(double[] z);

    /** Returns the direction of the last step. */
    Direction direction();
}

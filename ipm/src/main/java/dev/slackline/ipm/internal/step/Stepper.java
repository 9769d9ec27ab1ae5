package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.form.Direction;

/** An outer method at work on an iterate. */
public interface Stepper {
    /** Sets the iterate to the method's own starting point. */
    void start();

    /** Starts near a point that is not interior: the iterate's x and y, and the net bound multipliers z. */
    void startNear(double[] z);

    /** Takes one step, or returns false if none can be taken. */
    boolean step();

    /** Returns the direction of the last step. */
    Direction direction();

    /** Tells whether many iterations with little progress are no sign of a stall. The stepper then sees to that. */
    default boolean isSlowByDesign() {
        return false;
    }
}

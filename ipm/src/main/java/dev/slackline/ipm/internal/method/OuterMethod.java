package dev.slackline.ipm.internal.method;

/** An outer method at work on an iterate. */
public interface OuterMethod {
    /** Takes one step, or returns false if none can be taken. */
    boolean step();

    /** Tells whether many iterations with little progress are no sign of a stall. The method then sees to that. */
    default boolean isSlowByDesign() {
        return false;
    }
}

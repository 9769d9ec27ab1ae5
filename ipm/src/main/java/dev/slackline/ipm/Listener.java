package dev.slackline.ipm;

/** Hears of a solve's progress and may stop it. All calls come from the thread that called {@code solve}. */
public interface Listener {
    /** Hears nothing and never stops. */
    Listener NONE = new Listener() {};

    /** Called after each outer iteration. */
    default void iteration(Iteration iteration) {}

    /** Called with a sentence about a decision, such as a change of preconditioner and its reason. */
    default void notice(String message) {}

    /** Polled often, during set-up too. Returning true ends the solve as {@code CANCELLED}, with the best point. */
    default boolean shouldStop() {
        return false;
    }
}

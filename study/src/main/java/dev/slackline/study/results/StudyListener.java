package dev.slackline.study.results;

import java.time.Duration;
import java.util.Optional;

/** Hears of a study's progress and may stop it. All calls come from the thread that runs the study. */
public interface StudyListener {
    /** Hears nothing and never stops. */
    StudyListener NONE = new StudyListener() {};

    /**
     * Called before a problem is solved with a setup.
     *
     * @param done how many such pairs are finished, earlier ones included
     * @param left an estimate of the time to the end, once there is one
     */
    default void starting(String problem, Setup setup, int done, int total, Optional<Duration> left) {}

    /** Called when a run is on the disk. */
    default void finished(Run run) {}

    /** Called with a remark about a problem's file. */
    default void warning(String message) {}

    /** Polled often. Returning true ends the study; the run in progress is not recorded. */
    default boolean shouldStop() {
        return false;
    }
}

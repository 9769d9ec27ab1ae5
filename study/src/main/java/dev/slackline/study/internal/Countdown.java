package dev.slackline.study.internal;

import java.time.Duration;
import java.util.Optional;

/** Counts a study's pairs of problem and setup, and estimates the time left from the mean of those made so far. */
final class Countdown {
    private final long startNanos = System.nanoTime();
    private int total;
    private int pending;
    private int made;

    void expect(boolean isPending) {
        total++;
        pending += isPending ? 1 : 0;
    }

    void finishOne() {
        pending--;
        made++;
    }

    int total() {
        return total;
    }

    int done() {
        return total - pending;
    }

    Optional<Duration> left() {
        return made == 0
                ? Optional.empty()
                : Optional.of(Duration.ofNanos((System.nanoTime() - startNanos) / made * pending));
    }
}

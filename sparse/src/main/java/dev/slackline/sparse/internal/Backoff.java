package dev.slackline.sparse.internal;

import java.util.concurrent.locks.LockSupport;

/** Waiting for another thread that is known to be at work. */
public final class Backoff {
    private static final int SPINS = 4000;
    private static final long NAP_NANOS = 20_000;

    private Backoff() {}

    /** Spins at first, then naps, so that a thread that has lost its core can have ours. */
    public static void pause(int earlierWaits) {
        if (earlierWaits < SPINS) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(NAP_NANOS);
        }
    }
}

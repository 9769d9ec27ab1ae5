package dev.slackline.sparse.internal;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Has the SIMD loops compiled before they are needed. Until the optimising compiler gets to them they allocate every
 * vector, and are many times slower; and a solve gives that compiler seconds of other work.
 */
public final class WarmUp {
    /** Well over the calls after which HotSpot optimises a method. */
    private static final int CALLS = 30_000;

    /** Covers two of the widest vectors and a remainder, so that every branch is seen. */
    private static final int LONGEST = 37;

    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private WarmUp() {}

    /** Starts a thread that calls the loops for some tenths of a second. Later calls do nothing. */
    public static void startOnce() {
        if (Loops.FASTEST.isVectorised() && !STARTED.getAndSet(true)) {
            Thread thread = new Thread(WarmUp::exercise, "slackline-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void exercise() {
        Loops loops = Loops.FASTEST;
        double[] x = new double[4 * LONGEST];
        double[] y = new double[loops.tileRows() * loops.tileColumns() + LONGEST];
        for (int call = 0; call < CALLS; call++) {
            int length = call % LONGEST;
            loops.multiplyTile(1 + call % 4, x, 0, 4, x, 0, y, 0, loops.tileColumns());
            loops.addScaled(loops.dot(x, 0, y, 0, length), x, 0, y, 0, length);
            loops.addFourRows(1, 1, 1, 1, x, 0, y, 0, length);
        }
    }
}

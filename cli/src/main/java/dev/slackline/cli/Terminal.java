package dev.slackline.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The process's surroundings: its two output streams, a progress line if a person is watching, and Ctrl-C. */
final class Terminal {
    private static final String ERASE_LINE = "\r\u001b[K";
    private static final long TICK_MILLIS = 250;
    private static final long QUIET_START_NANOS = 1_000_000_000;

    /** How long Ctrl-C waits for the solver to return its best point and for that to be written. */
    static final long GRACE_SECONDS = 30;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean cancelled;
    private volatile boolean solving;
    private volatile int exitCode = ExitCodes.NO_CLAIM;
    private String activity = "";
    private long activityStart;
    private boolean progressShown;
    private boolean ticking;
    private boolean isUrgent;

    Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    /** Java cannot ask whether standard error is a terminal, so the launcher says so in a property. */
    static Terminal ofProcess() {
        Terminal terminal = new Terminal(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                Boolean.getBoolean("slackline.terminal"));
        Runtime.getRuntime().addShutdownHook(new Thread(terminal::finishOnSignal));
        return terminal;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** Prints a line to standard output. */
    synchronized void print(String line) {
        eraseProgress();
        out.println(line);
        out.flush();
    }

    /** Prints a line to standard error. */
    synchronized void error(String line) {
        eraseProgress();
        err.println(line);
        err.flush();
    }

    void warn(String remark) {
        error("warning: " + remark);
    }

    /** Names what is going on, for the progress line. An empty text removes the line. */
    synchronized void showActivity(String text) {
        eraseProgress();
        activity = text;
        activityStart = System.nanoTime();
        isUrgent = false;
        if (interactive && !ticking) {
            ticking = true;
            Thread ticker = new Thread(this::tick, "slackline-progress");
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    /** Does the same, but shows the line at once. */
    synchronized void showProgress(String text) {
        showActivity(text);
        isUrgent = true;
        if (interactive) {
            drawProgress();
        }
    }

    boolean isInteractive() {
        return interactive;
    }

    /** Says whether there is work that Ctrl-C should wait for. */
    void setSolving(boolean value) {
        solving = value;
    }

    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    void exit(int code) {
        exitCode = code;
        if (out.checkError()) {
            error("error: cannot write to standard output");
            exitCode = ExitCodes.BAD_INPUT;
        }
        finished.countDown();
        System.exit(exitCode);
    }

    private void finishOnSignal() {
        if (finished.getCount() == 0) {
            return;
        }
        cancel();
        try {
            if (solving && finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                // The JVM is shutting down for a signal, and would otherwise exit with that signal's code.
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        showActivity("");
    }

    private void tick() {
        while (finished.getCount() > 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
            drawProgress();
        }
    }

    private synchronized void drawProgress() {
        long elapsed = System.nanoTime() - activityStart;
        if (!activity.isEmpty() && (isUrgent || elapsed > QUIET_START_NANOS)) {
            err.printf(Locale.ROOT, "%s%s ... %.0f s", ERASE_LINE, activity, elapsed / 1e9);
            err.flush();
            progressShown = true;
        }
    }

    private void eraseProgress() {
        if (progressShown) {
            err.print(ERASE_LINE);
            err.flush();
            progressShown = false;
        }
    }
}

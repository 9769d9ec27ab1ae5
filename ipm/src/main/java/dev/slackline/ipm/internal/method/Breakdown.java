package dev.slackline.ipm.internal.method;

/** A method cannot go on. The message says why. */
public final class Breakdown extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Breakdown(String reason) {
        super(reason);
    }
}

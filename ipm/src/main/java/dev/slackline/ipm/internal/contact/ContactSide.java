package dev.slackline.ipm.internal.contact;

import dev.slackline.sparse.internal.Growth;

/** The vectors of (L M R + diag(shifts)) w = f, whose solution changes the impulses by Rw. No guess is given. */
public final class ContactSide {
    public double[] f = {};
    public double[] w = {};

    /** What the solver has left of f. */
    public double[] residual = {};

    void resize(int size) {
        f = Growth.atLeast(f, size);
        w = Growth.atLeast(w, size);
        residual = Growth.atLeast(residual, size);
    }
}

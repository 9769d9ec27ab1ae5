package dev.slackline.ipm.internal.kkt;

/** The diagonal D and the delta of a {@link SparseSystem}. The caller owns it, and the solver takes a copy. */
public final class DiagonalScaling {
    public final double[] diagonal;
    public double delta;

    public DiagonalScaling(double[] diagonal, double delta) {
        this.diagonal = diagonal;
        this.delta = delta;
    }
}

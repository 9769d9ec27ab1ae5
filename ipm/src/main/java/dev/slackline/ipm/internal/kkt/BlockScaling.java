package dev.slackline.ipm.internal.kkt;

/** The map W of a {@link SchurSystem}, which takes D to the symmetric part of L D R, and its delta. */
public interface BlockScaling {
    double[] left();

    double[] right();

    double delta();

    /** Writes the D with W(D) = H. They may be one array. */
    void unscale(double[] h, double[] d);
}

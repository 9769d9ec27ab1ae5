package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.sparse.internal.Vectors;

/** A point within the bounds, with its F. */
final class McpPoint {
    final double[] x;
    final double[] f;

    McpPoint(int size) {
        x = new double[size];
        f = new double[size];
    }

    void copyFrom(McpPoint other) {
        Vectors.copy(other.x, x);
        Vectors.copy(other.f, f);
    }
}

package dev.slackline.ipm.internal.sdp;

import dev.slackline.sparse.internal.Vectors;

/** The changes of X, y and Z. */
final class SdpDirection {
    final double[] dx;
    final double[] dy;
    final double[] dz;

    /** The steps at which X and Z reach the boundary of the cone, once they have been measured. */
    double primalLimit;

    double dualLimit;

    SdpDirection(SdpForm form) {
        dx = new double[form.layout.length()];
        dy = new double[form.b.length];
        dz = new double[dx.length];
    }

    void copyFrom(SdpDirection other) {
        Vectors.copy(other.dx, dx);
        Vectors.copy(other.dy, dy);
        Vectors.copy(other.dz, dz);
        primalLimit = other.primalLimit;
        dualLimit = other.dualLimit;
    }

    boolean isFinite() {
        return Double.isFinite(Vectors.dot(dx, dz));
    }
}

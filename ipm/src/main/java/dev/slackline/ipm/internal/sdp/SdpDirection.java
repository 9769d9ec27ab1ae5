package dev.slackline.ipm.internal.sdp;

import dev.slackline.sparse.internal.Vectors;

/** The changes of X, y and Z. */
final class SdpDirection {
    final double[] dx;
    final double[] dy;
    final double[] dz;

    SdpDirection(SdpForm form) {
        dx = new double[form.layout.length()];
        dy = new double[form.b.length];
        dz = new double[dx.length];
    }

    boolean isFinite() {
        return Double.isFinite(Vectors.dot(dx, dz));
    }
}

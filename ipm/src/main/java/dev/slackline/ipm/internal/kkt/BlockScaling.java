package dev.slackline.ipm.internal.kkt;

import dev.slackline.sparse.internal.Vectors;

/** The map W of a {@link SchurSystem}, which takes D to the symmetric part of L D R, and its shifts. */
public interface BlockScaling {
    /** Writes L and R. */
    void writeFactors(double[] left, double[] right);

    /** Returns the share of the Schur matrix's terms that is added to its diagonal. */
    double shiftShare();

    /** Writes the D with W(D) = H. They may be one array. */
    void unscale(double[] h, double[] d);

    /** One that stays as it is, for a replay. */
    @SuppressWarnings("ArrayRecordComponent") // Scalings are never compared.
    record Copy(double[] left, double[] right, double shiftShare) implements BlockScaling {
        @Override
        public void writeFactors(double[] itsLeft, double[] itsRight) {
            Vectors.copy(left, itsLeft);
            Vectors.copy(right, itsRight);
        }

        @Override
        public void unscale(double[] h, double[] d) {
            throw new IllegalArgumentException(
                    "an SDP is replayed on its Schur matrix, and not on the augmented system; use pcg or gmres");
        }
    }
}

package dev.slackline.ipm.internal.kkt;

/** The map W of a {@link SchurSystem}, which takes D to the symmetric part of L D R, and its delta. */
public interface BlockScaling {
    double[] left();

    double[] right();

    double delta();

    /** Writes the D with W(D) = H. They may be one array. */
    void unscale(double[] h, double[] d);

    /** One that stays as it is, for a replay. */
    @SuppressWarnings("ArrayRecordComponent") // Scalings are never compared.
    record Copy(double[] left, double[] right, double delta) implements BlockScaling {
        static Copy of(BlockScaling live) {
            return new Copy(live.left().clone(), live.right().clone(), live.delta());
        }

        @Override
        public void unscale(double[] h, double[] d) {
            throw new IllegalArgumentException(
                    "an SDP is replayed on its Schur matrix, and not on the augmented system; use pcg or gmres");
        }
    }
}

package dev.slackline.preconditioners.internal;

import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.spi.SystemMatrix;

/**
 * The positive definite preconditioner diag(1/W, P) that MINRES needs for the augmented system [-(H + D), A'; A, d].
 * W is one over the diagonal of H + D, and P any preconditioner for A W A' + d.
 */
public final class BlockDiagonal implements Preconditioner {
    private final SystemMatrix schur;
    private final Preconditioner schurPreconditioner;
    private final double[] in;
    private final double[] out;

    public BlockDiagonal(SystemMatrix schur, Preconditioner schurPreconditioner) {
        this.schur = schur;
        this.schurPreconditioner = schurPreconditioner;
        in = new double[schur.rows()];
        out = new double[schur.rows()];
    }

    @Override
    public void apply(double[] r, double[] z) {
        int n = r.length - in.length;
        for (int j = 0; j < n; j++) {
            z[j] = schur.weight(j) * r[j];
        }
        System.arraycopy(r, n, in, 0, in.length);
        schurPreconditioner.apply(in, out);
        System.arraycopy(out, 0, z, n, out.length);
    }
}

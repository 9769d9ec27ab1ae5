package dev.slackline.preconditioners.internal;

import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;

/**
 * The indefinite preconditioner [-1/W, A'; A, d] for the augmented system: the constraints as they are, and the diagonal
 * of the Hessian (Keller, Gould and Wathen). It is applied through any preconditioner for A W A' + d, and needs GMRES.
 */
public final class ConstraintPreconditioner implements Preconditioner {
    private final SystemMatrix schur;
    private final LinearOperator a;
    private final LinearOperator aTransposed;
    private final Preconditioner schurPreconditioner;
    private final double[] primal;
    private final double[] in;
    private final double[] out;

    public ConstraintPreconditioner(
            SystemMatrix schur, LinearOperator a, LinearOperator aTransposed, Preconditioner schurPreconditioner) {
        this.schur = schur;
        this.a = a;
        this.aTransposed = aTransposed;
        this.schurPreconditioner = schurPreconditioner;
        primal = new double[a.columns()];
        in = new double[a.rows()];
        out = new double[a.rows()];
    }

    @Override
    public void apply(double[] r, double[] z) {
        int n = primal.length;
        for (int j = 0; j < n; j++) {
            primal[j] = schur.weight(j) * r[j];
        }
        a.apply(primal, in);
        Loops.FASTEST.addScaled(1, r, n, in, 0, in.length);
        schurPreconditioner.apply(in, out);
        aTransposed.apply(out, primal);
        for (int j = 0; j < n; j++) {
            z[j] = schur.weight(j) * (primal[j] - r[j]);
        }
        System.arraycopy(out, 0, z, n, out.length);
    }
}

package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.preconditioners.internal.schur.SchurMatrix;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of an SDP, where W(D) is the symmetric part of L D R:
 *
 * <pre>
 *   A(dX) + delta dy = eta Rp,   A*(dy) + dZ = eta Rd,   dX + W(dZ) = H
 * </pre>
 */
final class SdpSystem {
    /** The range of delta, as a share of |L| |R|: about the rounding of W. It is 0 until a solve fails. */
    private static final double LEAST_LEVEL = 1e-18;

    private static final double GREATEST_LEVEL = 1e-14;
    private static final double RAISE = 30;

    final SdpForm form;
    final SdpIterate iterate;
    final SchurMatrix schur;

    /** H. */
    final double[] target;

    /** Eta: the share of the infeasibilities that a full step removes. */
    double share = 1;

    private final boolean nesterovTodd;
    private final double[] zInverse;
    private final double[] first;
    private final double[] second;
    private final VectorKernels kernels;
    private @Nullable Pencil pencil;
    private double level;

    SdpSystem(SdpIterate iterate, boolean nesterovTodd) {
        this.iterate = iterate;
        this.nesterovTodd = nesterovTodd;
        form = iterate.form;
        schur = new SchurMatrix(form.layout, form.a, form.workers);
        target = new double[iterate.x.length];
        zInverse = nesterovTodd ? new double[target.length] : schur.right;
        first = new double[target.length];
        second = new double[target.length];
        kernels = new VectorKernels(form.workers);
    }

    /** Returns the pencil of X and Z. Once asked for, it follows the iterate. */
    Pencil pencil() {
        if (pencil == null) {
            pencil = new Pencil(form);
            pencil.update(iterate);
        }
        return pencil;
    }

    /** Forms L and R at the iterate. */
    void refresh() {
        form.algebra.invertFactored(iterate.zFactor, zInverse);
        if (pencil != null) {
            pencil.update(iterate);
        }
        if (nesterovTodd) {
            pencil().geometricMean(schur.left);
            kernels.copy(schur.left, schur.right);
        } else {
            kernels.copy(iterate.x, schur.left);
        }
        schur.regularise(level > 0 ? level * scalingSize() : 0);
    }

    /** Without an interior X, y runs off along directions that rounding alone decides. A delta holds it back. */
    boolean regulariseMore() {
        if (level >= GREATEST_LEVEL) {
            return false;
        }
        level = Math.max(LEAST_LEVEL, RAISE * level);
        return true;
    }

    /** Sets H = mu Z^-1 - X. */
    void aimAt(double mu) {
        kernels.scale(mu, zInverse, target);
        kernels.add(-1, iterate.x, target);
    }

    /** Takes the second-order term of an earlier direction off H. */
    void allowFor(SdpDirection earlier) {
        schur.products.timesSparse(earlier.dx, earlier.dz, first);
        if (nesterovTodd) {
            pencil().secondOrderTerm(first);
            kernels.add(-1, first, target);
        } else {
            schur.products.symmetricProduct(first, zInverse, second);
            kernels.add(-1, second, target);
        }
    }

    /** Writes the dZ that meets the second equation. */
    void slackChange(double[] dy, double[] dz) {
        form.a.applyTransposed(dy, dz);
        kernels.combine(share, iterate.dualResidual, -1, dz);
    }

    /** Writes the dX that meets the last two equations. */
    void matrixChange(double[] dy, double[] dx) {
        slackChange(dy, dx);
        schur.scale(dx, dx);
        kernels.combine(1, target, -1, dx);
    }

    /** Adds to dX what a change of dy brings. */
    void followMultipliers(double[] change, double[] dx) {
        form.a.applyTransposed(change, first);
        schur.scale(first, first);
        kernels.add(1, first, dx);
    }

    /** Writes the error of the first equation, from an index on. */
    void primalError(double[] dx, double[] dy, double[] error, int start) {
        for (int i = 0; i < form.b.length; i++) {
            error[start + i] = share * iterate.primalResidual[i] - form.a.rowDot(i, dx) - schur.delta() * dy[i];
        }
    }

    private double scalingSize() {
        double size = 0;
        for (Block block : form.layout.blocks()) {
            double left = Loops.FASTEST.maxAbs(schur.left, block.start(), block.end());
            double right = Loops.FASTEST.maxAbs(schur.right, block.start(), block.end());
            size = Math.max(size, block.diagonal() ? 0 : left * right);
        }
        return size;
    }
}

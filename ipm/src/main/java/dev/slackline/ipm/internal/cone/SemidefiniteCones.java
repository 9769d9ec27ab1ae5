package dev.slackline.ipm.internal.cone;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.blocks.BlockProducts;
import dev.slackline.direct.internal.blocks.ConeBoundary;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Semidefinite matrices, stored whole from element 0 on. D takes dS to the symmetric part of L dS R. The HKM direction has L = Z
 * and R = S^-1, and that of Nesterov and Todd has L = R.
 */
public final class SemidefiniteCones implements Cones {
    private final BlockLayout layout;
    private final boolean nesterovTodd;
    private final BlockAlgebra algebra;
    private final BlockProducts products;
    private final ConeBoundary boundary;
    private final double[] sFactor;
    private final double[] zFactor;
    private final double[] sInverse;
    private final double[] geometricMean;
    private final double[] first;
    private final double[] second;
    private @Nullable Pencil pencil;
    private double[] s = {};
    private double[] z = {};

    /** Takes a layout of dense blocks. */
    public SemidefiniteCones(BlockLayout layout, boolean nesterovTodd, Workers workers) {
        this.layout = layout;
        this.nesterovTodd = nesterovTodd;
        algebra = new BlockAlgebra(layout);
        products = new BlockProducts(layout, CsrMatrix.zero(0, layout.length()), workers);
        boundary = new ConeBoundary(layout);
        sFactor = new double[layout.length()];
        zFactor = new double[layout.length()];
        sInverse = new double[layout.length()];
        geometricMean = new double[nesterovTodd ? layout.length() : 0];
        first = new double[layout.length()];
        second = new double[layout.length()];
    }

    public double[] left() {
        return nesterovTodd ? geometricMean : z;
    }

    public double[] right() {
        return nesterovTodd ? geometricMean : sInverse;
    }

    /** Writes the dS that D takes to a given matrix. They may be one array. */
    public void unscale(double[] image, double[] ds) {
        pencil().unscale(nesterovTodd, image, ds);
    }

    /** Returns the eigenvalues of SZ after some steps, or zeros if S is then outside. With S = LL', they are those of L'ZL. */
    public double[] productsAfter(double primalStep, double[] ds, double dualStep, double[] dz) {
        double[] factor = new double[first.length];
        if (!algebra.cholesky(moved(s, primalStep, ds), factor)) {
            return new double[layout.order()];
        }
        algebra.multiply(DenseMatrices.Form.AB, moved(z, dualStep, dz), factor, second);
        algebra.multiply(DenseMatrices.Form.AT_B, factor, second, first);
        return algebra.eigenvalues(first);
    }

    @Override
    public int degree() {
        return layout.order();
    }

    @Override
    public void setToUnit(double size, double[] v) {
        Arrays.fill(v, 0, layout.length(), 0);
        algebra.addToDiagonal(size, v);
    }

    @Override
    public boolean admitPrimal(double[] point) {
        return algebra.cholesky(point, sFactor);
    }

    @Override
    public boolean admitDual(double[] point) {
        return algebra.cholesky(point, zFactor);
    }

    @Override
    public void scale(double[] primal, double[] dual) {
        s = primal;
        z = dual;
        algebra.invertFactored(sFactor, sInverse);
        if (pencil != null) {
            pencil.update(z, sFactor);
        }
        if (nesterovTodd) {
            pencil().geometricMean(geometricMean);
        }
    }

    @Override
    public void aim(double mu, double[] target) {
        for (int k = 0; k < sInverse.length; k++) {
            target[k] = mu * sInverse[k] - z[k];
        }
    }

    @Override
    public void correct(double share, double[] ds, double[] dz, double[] target) {
        products.timesSparse(dz, ds, first);
        if (nesterovTodd) {
            pencil().secondOrderTerm(first);
        } else {
            products.symmetricProduct(first, sInverse, second);
        }
        Loops.FASTEST.addScaled(-share, nesterovTodd ? first : second, 0, target, 0, first.length);
    }

    /** The step is an estimate, and may be a little too long. */
    @Override
    public double primalReach(double[] ds, double longest) {
        return Math.min(longest, boundary.along(sFactor, ds));
    }

    @Override
    public double dualReach(double[] dz, double longest) {
        return Math.min(longest, boundary.along(zFactor, dz));
    }

    @Override
    public boolean isCentralAfter(double step, double[] ds, double[] dz, double mu) {
        return algebra.cholesky(moved(s, step, ds), second) && algebra.cholesky(moved(z, step, dz), second);
    }

    private double[] moved(double[] point, double step, double[] change) {
        Arrays.setAll(first, k -> point[k] + step * change[k]);
        return first;
    }

    /** Once asked for, the pencil follows the pair. */
    private Pencil pencil() {
        if (pencil == null) {
            pencil = new Pencil(layout);
            pencil.update(z, sFactor);
        }
        return pencil;
    }
}

package dev.slackline.ipm.internal.path;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.blocks.BlockProducts;
import dev.slackline.direct.internal.blocks.ConeBoundary;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.BlockScaling;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Semidefinite blocks, for X = s and Z = z. The equation is dX + W(dZ) = h, where W(D) is the symmetric part of L D R.
 * Centring and step lengths follow Toh, Todd and Tutuncu.
 */
public final class SemidefinitePath extends LocalPath<BlockScaling> implements BlockScaling {
    // The boundary is curved and only estimated, so a step goes 80% of the way, and after long steps up to 99%.
    private static final double LEAST_SHARE = 0.8;
    private static final double GREATEST_SHARE = 0.99;

    // A step that turns out to leave the cone is cut a little at a time, down to a thousandth.
    private static final double BACKTRACK = 0.8;
    private static final int MOST_BACKTRACKS = 30;

    // The range of delta, as a share of |L| |R|, is about the rounding of W. Three raises cover it.
    private static final double LEAST_LEVEL = 1e-18;
    private static final double GREATEST_LEVEL = 1e-14;
    private static final double RAISE = 30;

    /** A direction that misses the inner rule by less than this has a smaller error than regularising would leave. */
    private static final double HARMLESS_MISS = 100;

    /** The Schur matrix loses digits fast as mu falls, so no step aims much below what suffices. */
    private static final double LEAST_AIM = 0.4;

    /** The products and the step lengths of one direction, in flops for each cubed order. */
    private static final double FLOPS_PER_CUBE = 20;

    private final BlockLayout layout;
    private final boolean nesterovTodd;
    private final BlockAlgebra algebra;
    private final BlockProducts products;
    private final ConeBoundary boundary;

    private final double[] xFactor;
    private final double[] zFactor;
    private final double[] zInverse;
    private final double[] geometricMean;
    private final double[] first;
    private final double[] second;
    private @Nullable Pencil pencil;
    private double level;

    /** Scales as Nesterov and Todd do, with L = R, or else for the HKM direction, with L = X and R = Z^-1. */
    public SemidefinitePath(Iterate iterate, BlockLayout layout, CsrMatrix constraints, boolean nesterovTodd) {
        super(iterate);
        this.layout = layout;
        this.nesterovTodd = nesterovTodd;
        algebra = new BlockAlgebra(layout);
        products = new BlockProducts(layout, constraints, iterate.form.workers);
        boundary = new ConeBoundary(layout);

        xFactor = new double[layout.length()];
        zFactor = new double[layout.length()];
        zInverse = new double[layout.length()];
        geometricMean = new double[nesterovTodd ? layout.length() : 0];
        first = new double[layout.length()];
        second = new double[layout.length()];
    }

    @Override
    public void startAtUnit(double slack, double multiplier) {
        Arrays.fill(iterate.x, 0);
        Arrays.fill(iterate.y, 0);
        Arrays.fill(iterate.z, 0);
        addUnit(slack, multiplier);
    }

    /** Adds multiples of the identity to X and Z, and returns whether that has made them positive definite. */
    public boolean addUnit(double toX, double toZ) {
        algebra.addToDiagonal(toX, iterate.x);
        algebra.addToDiagonal(toZ, iterate.z);
        measureIterate();
        return algebra.cholesky(iterate.x, xFactor) && algebra.cholesky(iterate.z, zFactor);
    }

    @Override
    public BlockScaling scaling() {
        algebra.invertFactored(zFactor, zInverse);
        if (pencil != null) {
            pencil.update(iterate.x, zFactor);
        }
        if (nesterovTodd) {
            pencil().geometricMean(geometricMean);
        }
        return this;
    }

    @Override
    public double[] left() {
        return nesterovTodd ? geometricMean : iterate.x;
    }

    @Override
    public double[] right() {
        return nesterovTodd ? geometricMean : zInverse;
    }

    @Override
    public double delta() {
        double size = 0;
        for (Block block : layout.blocks()) {
            if (level > 0 && !block.diagonal()) {
                double ofLeft = Loops.FASTEST.maxAbs(left(), block.start(), block.end());
                size = Math.max(size, ofLeft * Loops.FASTEST.maxAbs(right(), block.start(), block.end()));
            }
        }
        return level * size;
    }

    @Override
    public void unscale(double[] h, double[] d) {
        pencil().unscale(h, d);
    }

    /** Sets h = mu Z^-1 - X, less the second-order term. */
    @Override
    void writeTarget(double mu, boolean secondOrder) {
        kernels.scale(-residualShare, iterate.dualResidual, side.f);
        kernels.scale(mu, zInverse, side.h);
        kernels.add(-1, iterate.x, side.h);
        if (!secondOrder) {
            return;
        }
        products.timesSparse(direction.dx, direction.dz, first);
        if (nesterovTodd) {
            pencil().secondOrderTerm(first);
        } else {
            products.symmetricProduct(first, zInverse, second);
        }
        kernels.add(-1, nesterovTodd ? first : second, side.h);
    }

    @Override
    double embeddedShare() {
        return (LEAST_SHARE + GREATEST_SHARE) / 2;
    }

    @Override
    public void complete() {
        measure();
    }

    /** The solver has written dX and dZ. */
    @Override
    void recover() {}

    @Override
    void measure() {
        iterate.form.workers.checkStop();
        direction.primalLimit = boundary.along(xFactor, direction.dx);
        direction.dualLimit = boundary.along(zFactor, direction.dz);
        direction.primalSlope = Vectors.dot(direction.dx, iterate.z);
        direction.dualSlope = Vectors.dot(iterate.x, direction.dz);
        direction.curvature = Vectors.dot(direction.dx, direction.dz);
    }

    /** With Z = LL', they are the eigenvalues of L'XL. */
    @Override
    public double[] productsAfter(double primalStep, double dualStep) {
        iterate.form.workers.checkStop();
        Arrays.setAll(first, k -> iterate.z[k] + dualStep * direction.dz[k]);
        double[] factor = new double[first.length];
        if (!algebra.cholesky(first, factor)) {
            return new double[layout.order()];
        }
        Arrays.setAll(second, k -> iterate.x[k] + primalStep * direction.dx[k]);
        algebra.multiply(DenseMatrices.Form.AB, second, factor, first);
        algebra.multiply(DenseMatrices.Form.AT_B, factor, first, second);
        return algebra.eigenvalues(second);
    }

    @Override
    public void chooseSteps(StepLengths steps) {
        reach(LEAST_SHARE + (GREATEST_SHARE - LEAST_SHARE) * steps.shorter(), steps);
    }

    @Override
    public void chooseSafeSteps(StepLengths steps) {
        reach(LEAST_SHARE, steps);
    }

    @Override
    public void move(StepLengths steps) {
        double primal = moveInside(iterate.x, xFactor, steps.primal(), direction.dx);
        double dual = moveInside(iterate.z, zFactor, steps.dual(), direction.dz);
        kernels.add(dual, direction.dy, iterate.y);
        steps.set(primal, dual);
        measureIterate();
    }

    @Override
    public Tuning tuning() {
        return new Tuning(false, 1, LEAST_AIM, LEAST_AIM, USUAL_PREDICTOR_SLACK);
    }

    @Override
    public Correctors correctors() {
        return new Correctors(GREATEST_SHARE, 1, 0, FLOPS_PER_CUBE * layout.cubes() / FactorPlan.FLOPS_PER_UNIT);
    }

    /** Without an interior X, y runs off along directions that rounding alone decides. A delta holds it back. */
    @Override
    public boolean regulariseMore(double excess) {
        if (!(excess > HARMLESS_MISS) || level >= GREATEST_LEVEL) {
            return false;
        }
        level = Math.max(LEAST_LEVEL, RAISE * level);
        return true;
    }

    /** Once asked for, the pencil follows the iterate. */
    private Pencil pencil() {
        if (pencil == null) {
            pencil = new Pencil(layout);
            pencil.update(iterate.x, zFactor);
        }
        return pencil;
    }

    private void measureIterate() {
        iterate.measure();
        if (iterate.dualInfeasibility() <= Math.ulp(iterate.multiplierNorm())) {
            // No step can remove rounding, and with zeros here the predictor saves a dense product.
            Arrays.fill(iterate.dualResidual, 0);
        }
    }

    private double moveInside(double[] matrix, double[] factor, double longest, double[] change) {
        double step = longest;
        for (int k = 0; k < MOST_BACKTRACKS; k++, step *= BACKTRACK) {
            iterate.form.workers.checkStop();
            kernels.copy(matrix, first);
            kernels.add(step, change, first);
            if (algebra.cholesky(first, factor)) {
                kernels.copy(first, matrix);
                return step;
            }
        }
        algebra.cholesky(matrix, factor);
        return 0;
    }
}

package dev.slackline.ipm.internal.path;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.ipm.internal.cone.Cones;
import dev.slackline.ipm.internal.cone.Orthant;
import dev.slackline.ipm.internal.cone.ProductCone;
import dev.slackline.ipm.internal.cone.SemidefiniteCones;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.BlockScaling;
import dev.slackline.ipm.internal.method.ProximalLevel;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The central path of an SDP, whose dense blocks are followed by at most one diagonal block. The cones' s is Z and their z is X, so
 * the equation is dX + W(dZ) = h, with their D for W. Centring and step lengths follow Toh, Todd and Tutuncu.
 */
public final class SemidefinitePath extends LocalPath<BlockScaling> implements BlockScaling {
    // The boundary is curved and only estimated, so a step goes 80% of the way, and after long steps up to 99%.
    private static final double LEAST_SHARE = 0.8;
    private static final double GREATEST_SHARE = 0.99;

    // A step that turns out to leave the cone is cut a little at a time, down to a thousandth.
    private static final double BACKTRACK = 0.8;
    private static final int MOST_BACKTRACKS = 30;

    /** There are no shifts until a solve has failed. This factor puts the first of them below the rounding of the Schur matrix. */
    private static final double PROXIMAL_UNIT = 1e-9;

    /** The Schur matrix loses digits fast as mu falls, so no step aims much below what suffices. */
    private static final double LEAST_AIM = 0.4;

    /** The products and the step lengths of one direction, in flops for each cubed order. */
    private static final double FLOPS_PER_CUBE = 20;

    private final BlockLayout dense;
    private final boolean nesterovTodd;
    private final SemidefiniteCones matrices;
    private final Orthant diagonal = new Orthant();
    private final Cones cones;
    private final ProximalLevel level = new ProximalLevel();

    private final double[] trial;

    /** Scales as Nesterov and Todd do, or else for the HKM direction. */
    public SemidefinitePath(Iterate iterate, BlockLayout layout, boolean nesterovTodd) {
        super(iterate);
        this.nesterovTodd = nesterovTodd;
        dense = new BlockLayout(layout.blocks().stream()
                .takeWhile(block -> !block.diagonal())
                .mapToInt(Block::order)
                .toArray());
        matrices = new SemidefiniteCones(dense, nesterovTodd, iterate.form.workers);
        diagonal.place(dense.length(), layout.length());
        cones = new ProductCone(matrices, diagonal);
        trial = new double[layout.length()];
    }

    public void startAtUnit(double slack, double multiplier) {
        Arrays.fill(iterate.x, 0);
        Arrays.fill(iterate.y, 0);
        Arrays.fill(iterate.z, 0);
        addUnit(slack, multiplier);
    }

    /** Adds multiples of the identity to X and Z, and returns whether that has made them positive definite. */
    public boolean addUnit(double toX, double toZ) {
        cones.setToUnit(1, trial);
        kernels.add(toX, trial, iterate.x);
        kernels.add(toZ, trial, iterate.z);
        measureIterate();
        return cones.admitDual(iterate.x) && cones.admitPrimal(iterate.z);
    }

    @Override
    public BlockScaling scaling() {
        cones.scale(iterate.z, iterate.x);
        return this;
    }

    @Override
    public void writeFactors(double[] left, double[] right) {
        System.arraycopy(matrices.left(), 0, left, 0, dense.length());
        System.arraycopy(matrices.right(), 0, right, 0, dense.length());
        for (int k = dense.length(); k < left.length; k++) {
            left[k] = nesterovTodd ? Math.sqrt(diagonal.stiffness(k)) : iterate.x[k];
            right[k] = diagonal.stiffness(k) / left[k];
        }
    }

    /** Without an interior X, y runs off along directions that rounding alone decides. The shifts hold it back. */
    @Override
    public double shiftShare() {
        return level.raised() * PROXIMAL_UNIT;
    }

    @Override
    public void unscale(double[] h, double[] d) {
        matrices.unscale(h, d);
        for (int k = dense.length(); k < d.length; k++) {
            d[k] = h[k] / diagonal.stiffness(k);
        }
    }

    @Override
    void writeTarget(double mu, boolean secondOrder) {
        kernels.scale(-residualShare, iterate.dualResidual, side.f);
        cones.aim(mu, side.h);
        if (secondOrder) {
            cones.correct(1, direction.dz, direction.dx, side.h);
        }
    }

    @Override
    public double embeddedShare() {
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
        direction.primalLimit = cones.dualReach(direction.dx, Double.POSITIVE_INFINITY);
        direction.dualLimit = cones.primalReach(direction.dz, Double.POSITIVE_INFINITY);
        direction.primalSlope = Vectors.dot(direction.dx, iterate.z);
        direction.dualSlope = Vectors.dot(iterate.x, direction.dz);
        direction.curvature = Vectors.dot(direction.dx, direction.dz);
    }

    /** Returns the eigenvalues of XZ after some steps. Outside the cone, one of them is not positive. */
    public double[] productsAfter(double primalStep, double dualStep) {
        iterate.form.workers.checkStop();
        double[] products = matrices.productsAfter(dualStep, direction.dz, primalStep, direction.dx);
        products = Arrays.copyOf(products, cones.degree());
        for (int k = dense.length(), i = dense.order(); k < trial.length; k++, i++) {
            double slack = Math.max(0, iterate.z[k] + dualStep * direction.dz[k]);
            products[i] = slack * (iterate.x[k] + primalStep * direction.dx[k]);
        }
        return products;
    }

    @Override
    public void chooseSteps(StepLengths steps) {
        reach(LEAST_SHARE + (GREATEST_SHARE - LEAST_SHARE) * steps.shorter(), steps);
    }

    @Override
    public void move(StepLengths steps) {

        double primal = moveInside(iterate.x, cones::admitDual, steps.primal(), direction.dx);
        double dual = moveInside(iterate.z, cones::admitPrimal, steps.dual(), direction.dz);
        kernels.add(dual, direction.dy, iterate.y);
        steps.set(primal, dual);
        measureIterate();
    }

    @Override
    public Tuning tuning() {
        double passWork = FLOPS_PER_CUBE * dense.cubes() / FactorPlan.FLOPS_PER_UNIT;
        Correctors correctors = new Correctors(GREATEST_SHARE, 1, 0, passWork);
        return new Tuning(false, 1, LEAST_AIM, LEAST_AIM, USUAL_PREDICTOR_SLACK, correctors);
    }

    @Override
    public void beginIteration(boolean direct) {
        level.relax();
    }

    @Override
    public boolean regulariseMore(double excess) {
        return level.raiseAfter(excess);
    }

    private void measureIterate() {
        iterate.measure();
        if (iterate.dualInfeasibility() <= Math.ulp(iterate.multiplierNorm())) {
            // No step can remove rounding, and with zeros here the predictor saves a dense product.
            Arrays.fill(iterate.dualResidual, 0);
        }
    }

    private double moveInside(double[] matrix, Predicate<double[]> admits, double longest, double[] change) {
        double step = longest;
        for (int k = 0; k < MOST_BACKTRACKS; k++, step *= BACKTRACK) {
            iterate.form.workers.checkStop();
            kernels.copy(matrix, trial);
            kernels.add(step, change, trial);
            if (admits.test(trial)) {
                kernels.copy(trial, matrix);
                return step;
            }
        }
        boolean unused = admits.test(matrix);
        return 0;
    }
}

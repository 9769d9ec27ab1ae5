package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.cone.Centring;
import dev.slackline.ipm.internal.form.ChunkResults;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.ipm.internal.newton.RelativeChanges;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** The nonnegative orthant of the bounds' pairs. Each pair's equation is z ds + s dz = t, for a target t. */
public class BoundedPath extends LocalPath<DiagonalScaling> {
    /** A frozen variable's diagonal, as a multiple of the natural one: it does not move. */
    public static final double FROZEN = 1e20;

    // Gondzio's correctors aim at steps this much longer. Another follows if the last has gained a tenth of its aim.
    static final double STEP_AMBITION = 0.2;

    private static final double LEAST_GAIN = 0.1;

    // An aim far below the mu that suffices spreads the weights so far that rounding keeps a Krylov method, and in the
    // end a factorization, from removing the last of the infeasibility.
    private static final double LEAST_INEXACT_AIM = 0.1;
    private static final double LEAST_DIRECT_AIM = 1e-3;

    /** On programs this saves nearly a tenth of the inner iterations, for 2% more outer ones. */
    private static final double PROGRAM_PREDICTOR_SLACK = 8;

    /** The vector passes of one direction, in units of work for each pair and column. */
    private static final double PASS_WORK = 4;

    private static final int GRAIN = ChunkResults.GRAIN;

    private final Pairs pairs;
    private final Progress progress;
    final Regularisation regularisation = new Regularisation();
    private final RatioTest ratioTest;
    private final CorrectorWeights weights;
    private final DiagonalScaling scaling;
    private final double[] targets;
    private double[] products = {};

    // Operands of the threaded passes.
    private Regularisation terms = regularisation;
    private double meanProduct;
    private double aim;
    private boolean secondOrder;
    private double primalStep;
    private double dualStep;
    private double primalWeight;
    private double dualWeight;

    private final Workers.RangeTask formDiagonal = this::formDiagonal;
    private final Workers.RangeTask aimAll = this::aimAll;
    private final Workers.RangeTask aimOutliers = this::aimOutliers;
    private final Workers.RangeTask weighTargets = this::weighTargets;
    private final Workers.RangeSum completePairs = this::completePairs;
    private final Workers.RangeSum measurePairs = this::measurePairs;

    public BoundedPath(Iterate iterate, Progress progress) {
        super(iterate);
        this.progress = progress;
        pairs = iterate.pairs;

        ratioTest = new RatioTest(iterate);
        weights = new CorrectorWeights(iterate, direction);
        scaling = new DiagonalScaling(new double[iterate.x.length], 0);
        targets = new double[pairs.count];
        side.probeWith(this::preview);
    }

    @Override
    public void begin() {
        regularisation.reset(iterate, true);
    }

    /** Does the same for a method whose only proximal terms are those of free variables. */
    public void beginUnregularised() {
        regularisation.reset(iterate, false);
    }

    /** Sets s and z to multiples of the unit element, with the x that goes with s and y = 0, and measures the point. */
    public void startAtUnit(double slack, double multiplier) {
        Arrays.fill(iterate.x, 0);
        Arrays.fill(iterate.y, 0);
        Arrays.fill(iterate.s, slack);
        Arrays.fill(iterate.z, multiplier);
        for (int k = pairs.count - 1; k >= 0; k--) {
            iterate.x[pairs.column[k]] = pairs.bound[k] + pairs.sign[k] * slack;
        }
        iterate.measure();
    }

    @Override
    public DiagonalScaling scaling() {
        return scaling(regularisation, iterate.mu());
    }

    /** Forms the scaling with given proximal terms and mu, which may be those of a larger iterate. */
    public DiagonalScaling scaling(Regularisation proximalTerms, double mu) {
        terms = proximalTerms;
        meanProduct = mu;
        iterate.form.workers.forEach(iterate.x.length, GRAIN, formDiagonal);
        for (int j : pairs.frozen) {
            scaling.diagonal[j] = FROZEN * terms.unit();
        }
        scaling.delta = terms.dual();
        return scaling;
    }

    @Override
    void writeTarget(double mu, boolean withSecondOrder) {
        aim = mu;
        secondOrder = withSecondOrder;
        iterate.form.workers.forEach(iterate.x.length, GRAIN, aimAll);
    }

    /** Adds to the targets what would bring the outlying products, at longer steps, back near mu. */
    @Override
    void writeCentringTarget(double mu, StepLengths present) {
        aim = mu;
        primalStep = Math.min(1, present.primal() + STEP_AMBITION);
        dualStep = Math.min(1, present.dual() + STEP_AMBITION);
        iterate.form.workers.forEach(iterate.x.length, GRAIN, aimOutliers);
    }

    @Override
    public RightHandSide correctForWeighing(double mu) {

        writeTarget(mu, true);
        return setDirectionAside();
    }

    /** Both directions meet the same linear equations, so the two sides may have different weights. */
    @Override
    public void weighCorrection() {

        Direction before = directionSetAside();
        weights.measure(before, direction);
        primalWeight = weights.primal();
        dualWeight = weights.dual();
        if (primalWeight < 1 || dualWeight < 1) {
            kernels.combine(1 - primalWeight, before.dx, primalWeight, direction.dx);
            kernels.combine(1 - dualWeight, before.dy, dualWeight, direction.dy);
            iterate.form.workers.forEach(targets.length, GRAIN, weighTargets);
            complete();
        }
    }

    @Override
    public void complete() {
        iterate.form.workers.sum(iterate.x.length, GRAIN, completePairs);
        ratioTest.collect(direction);
    }

    @Override
    public void weakenProximalTerms() {
        regularisation.weakenForEmbedding();
    }

    @Override
    void recover() {
        complete();
    }

    @Override
    void measure() {
        iterate.form.workers.sum(iterate.x.length, GRAIN, measurePairs);
        ratioTest.collect(direction);
    }

    void moveIterate(StepLengths steps) {
        iterate.move(direction, steps.primal(), steps.dual());
    }

    public double[] productsAfter(double primal, double dual) {
        products = products.length == pairs.count ? products : new double[pairs.count];
        for (int k = 0; k < products.length; k++) {
            products[k] =
                    Math.max(0, iterate.s[k] + primal * direction.ds[k]) * (iterate.z[k] + dual * direction.dz[k]);
        }
        return products;
    }

    @Override
    public void chooseSteps(StepLengths steps) {
        ratioTest.chooseSteps(direction, steps);
    }

    @Override
    public void move(StepLengths steps) {
        double dualInfeasibilityIfExact = (1 - residualShare * steps.dual()) * iterate.dualInfeasibility();
        moveIterate(steps);
        double squaredError = regularisation.squaredError(iterate, direction, steps.primal());
        regularisation.review(
                progress, steps.primal() * Vectors.norm(direction.dy), squaredError, dualInfeasibilityIfExact);
    }

    /** H ties x to the duals, so the steps may differ only where it is 0. */
    @Override
    public Tuning tuning() {
        return tuning(
                !iterate.form.isLinear(), iterate.form.rows > 0, PASS_WORK * (iterate.x.length + iterate.s.length));
    }

    public static Tuning tuning(boolean equalSteps, boolean hasRows, double passWork) {
        Correctors correctors = new Correctors(1, 1 - STEP_AMBITION / 2, LEAST_GAIN * STEP_AMBITION, passWork);
        double predictorSlack = hasRows ? PROGRAM_PREDICTOR_SLACK : USUAL_PREDICTOR_SLACK;
        return new Tuning(equalSteps, 3, LEAST_DIRECT_AIM, LEAST_INEXACT_AIM, predictorSlack, correctors);
    }

    @Override
    public void beginIteration(boolean direct) {
        if (iterate.y.length > 0) {
            regularisation.follow(Vectors.maxAbs(iterate.x), Vectors.maxAbs(iterate.y));
        }
        regularisation.relax(iterate, direct ? 0 : progress.sufficientMu());
    }

    @Override
    public boolean regulariseMore(double excess) {
        return regularisation.raise();
    }

    private void formDiagonal(int from, int to) {
        double[] diagonal = scaling.diagonal;
        for (int j = from; j < to; j++) {
            double x = iterate.x[j];
            diagonal[j] = iterate.form.isFree(j) ? terms.ofFreeVariable(x, meanProduct) : terms.primal(x);
        }
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            diagonal[pairs.column[k]] += iterate.z[k] / iterate.s[k];
        }
    }

    private void aimAll(int from, int to) {

        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            targets[k] = aim - iterate.s[k] * iterate.z[k];
        }
        for (int k = pairs.first[from]; secondOrder && k < end; k++) {
            targets[k] -= direction.ds[k] * direction.dz[k];
        }
        formRightHandSide(from, to);
    }

    private void aimOutliers(int from, int to) {

        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            double product =
                    (iterate.s[k] + primalStep * direction.ds[k]) * (iterate.z[k] + dualStep * direction.dz[k]);
            targets[k] += Centring.correction(product, aim);
        }
        formRightHandSide(from, to);
    }

    /** On an ill-conditioned QP, weights let mu fall long before the infeasibility does, and the run then creeps. */
    @Override
    public boolean weighsCorrections() {
        return iterate.form.isLinear() && iterate.form.rows > 0;
    }

    private void weighTargets(int from, int to) {
        Direction before = directionSetAside();
        for (int k = from; k < to; k++) {
            double ds = before.ds[k] + primalWeight * (direction.ds[k] - before.ds[k]);
            double dz = before.dz[k] + dualWeight * (direction.dz[k] - before.dz[k]);
            targets[k] = iterate.z[k] * ds + iterate.s[k] * dz;
        }
    }

    private void formRightHandSide(int from, int to) {
        double[] f = side.f;
        for (int j = from; j < to; j++) {
            f[j] = -residualShare * iterate.dualResidual[j];
        }
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            f[pairs.column[k]] += pairs.sign[k] * (targets[k] - iterate.z[k] * boundChange(k)) / iterate.s[k];
        }
    }

    private double boundChange(int pair) {
        return residualShare * iterate.boundResidual[pair];
    }

    private void preview(double[] change, RelativeChanges changes) {
        double primal = 0;
        double dual = 0;
        for (int k = 0; k < pairs.count; k++) {
            int j = pairs.column[k];
            double ofSlack = (pairs.sign[k] * (direction.dx[j] + change[j]) + boundChange(k)) / iterate.s[k];
            primal = Math.max(primal, Math.abs(ofSlack));
            dual = Math.max(dual, Math.abs(targets[k] / (iterate.s[k] * iterate.z[k]) - ofSlack));
        }
        changes.primal = primal;
        changes.dual = dual;
    }

    /** A shift changes dx and ds but not dz, so both feasibility rows hold and the error falls on the products. */
    private double completePairs(int from, int to) {
        double[] shift = side.shift();
        double[] ds = direction.ds;
        int end = pairs.first[to];
        for (int k = pairs.first[from]; k < end; k++) {
            ds[k] = pairs.sign[k] * direction.dx[pairs.column[k]] + boundChange(k);
            direction.dz[k] = (targets[k] - iterate.z[k] * ds[k]) / iterate.s[k];
        }
        if (shift != null) {
            Loops.FASTEST.combine(1, shift, 1, direction.dx, from, to);
            for (int k = pairs.first[from]; k < end; k++) {
                ds[k] += pairs.sign[k] * shift[pairs.column[k]];
            }
        }
        return measurePairs(from, to);
    }

    private double measurePairs(int from, int to) {
        ratioTest.measureChunk(direction, from, to);
        return 0;
    }
}

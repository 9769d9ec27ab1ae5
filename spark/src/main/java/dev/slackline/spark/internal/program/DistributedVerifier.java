package dev.slackline.spark.internal.program;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.RayRepair;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.ipm.internal.termination.Verifier;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.OptimalityErrors;
import dev.slackline.spark.internal.cluster.Journal;
import dev.slackline.spark.internal.input.RowTable;
import dev.slackline.spark.internal.shard.ColumnChecks;
import dev.slackline.spark.internal.shard.DualUnits;
import dev.slackline.spark.internal.shard.PrimalUnits;
import dev.slackline.spark.internal.shard.ScaleFactors;
import dev.slackline.spark.internal.shard.Shard;
import dev.slackline.spark.internal.shard.Slice;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The checks of a program on the user's data: the columns' part on the executors, and the rows' part here. */
final class DistributedVerifier implements Verifier<KeptPoint> {
    final LoadedProgram program;
    final DistributedUnits units;
    private final RowTable rows;
    private final ScaleFactors factors;
    private final DistributedRays rays;
    private final Workers workers;

    DistributedVerifier(LoadedProgram program, ScaleFactors factors, Workers workers) {
        this.workers = workers;
        rays = new DistributedRays(program);
        this.program = program;
        this.factors = factors;
        rows = program.rows();
        units = new DistributedUnits(program);
    }

    /** Checks the partitions' candidate with the given duals. */
    KeptPoint checkCandidate(double[] y) {
        double sign = program.sign();
        PrimalUnits primalUnits = units.primal;
        DualUnits dualUnits = units.dual;
        OptimalityErrors errors = new OptimalityErrors(sign);
        double[] unbacked = Vectors.of(y.length, i -> errors.unbacked(y[i], rows.lower()[i], rows.upper()[i]));
        ColumnChecks.Partial columns = program.shards()
                .ask(
                        shard -> ColumnChecks.optimality(shard, sign, y, unbacked, primalUnits, dualUnits),
                        ColumnChecks.Partial::merge);

        errors.merge(columns.found());
        for (int i = 0; i < y.length; i++) {
            errors.addBounded(
                    columns.activity()[i], columns.terms()[i], y[i], rows.lower()[i], rows.upper()[i], units.ofRow(i));
            if (columns.inUse().get(i)) {
                errors.addPrimal(OptimalityErrors.grossViolation(
                        columns.activity()[i], columns.terms()[i], rows.lower()[i], rows.upper()[i]));
            }
        }
        double gap = errors.gap(program.constant(), units.objective);
        Residuals residuals = new Residuals(errors.objective(program.constant()), errors.primal(), errors.dual(), gap);
        return new KeptPoint(Shard.Slot.CANDIDATE, y, columns.activity(), residuals);
    }

    /** Offers a scaled direction of the slices as an improving ray, with more and more of it taken for noise. */
    boolean offerRay(Journal.Query<Slice, double[]> direction, Termination<KeptPoint> termination) {
        Journal<Shard> shards = program.shards();
        double largest = shards.<Double>ask(shard -> shard.largestUnblocked(direction.ask(shard.slice())), Math::max);
        for (double noise : RayRepair.NOISE_LEVELS) {
            if (!termination.hasPrimalRay() && largest > 0 && Double.isFinite(largest)) {
                shards.update(shard -> shard.rememberRay(direction.ask(shard.slice()), largest, noise));
                termination.offerKeptRay(KeptPoint.RAY);
            }
        }
        return termination.hasPrimalRay();
    }

    @Override
    public double error(KeptPoint point) {
        return point.residuals().worst();
    }

    @Override
    public KeptPoint retain(KeptPoint point) {
        program.shards().update(shard -> shard.keepCandidate(Shard.Slot.BEST));
        return new KeptPoint(Shard.Slot.BEST, point.y(), point.activity(), point.residuals());
    }

    @Override
    public KeptPoint origin() {
        program.shards().update(Shard::rememberOrigin);
        return checkCandidate(new double[rows.count()]);
    }

    @Override
    public double @Nullable [] dualRay(double[] y, double tolerance) {
        double[] signed = Vectors.of(
                y.length, i -> Double.isFinite(Bounds.priced(y[i], rows.lower()[i], rows.upper()[i])) ? y[i] : 0);
        double[] sizes = Vectors.of(y.length, i -> Math.abs(signed[i]) / factors.ofRow(i));
        return hasCrossedBounds()
                ? signed
                : RayRepair.firstProof(signed, sizes, rays::ofMultipliers, tolerance, workers);
    }

    @Override
    public boolean isImprovingRay(KeptPoint direction, double tolerance) {
        return rays.ofKeptDirection(workers).run(tolerance);
    }

    @Override
    public boolean isFeasible(KeptPoint point, double tolerance) {
        return point.residuals().primal() <= tolerance;
    }

    /** The result has the rows' part only. The columns' part stays in the slot of the verdict's point. */
    Result report(Verdict<KeptPoint> verdict, Session session) {
        KeptPoint point = verdict.point();
        Solution ofRows = Solution.of(new double[0], point.y(), new double[0]);
        return new Result(verdict.status(), ofRows, point.residuals(), verdict.certificate(), session.statistics());
    }

    /** A lower bound above its upper one is a proof that needs no multipliers. */
    boolean hasCrossedBounds() {
        return program.census().hasCrossedBounds() || rows.hasCrossedBounds();
    }
}

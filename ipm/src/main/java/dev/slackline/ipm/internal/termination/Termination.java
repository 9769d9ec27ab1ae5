package dev.slackline.ipm.internal.termination;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a solve ends, for every class of problems. Runs offer it points and rays. It has each checked on the
 * user's data, keeps the best, and makes the only claims that a result can carry.
 *
 * @param <P> a point of the problem
 */
public final class Termination<P> {
    /** A ray with larger defects than this share of their terms is seldom worth purifying. */
    private static final double NEAR_PROOF = 1e-8;

    private final Verifier<P> verifier;
    private double tolerance;
    private @Nullable P best;
    private double bestError = Double.POSITIVE_INFINITY;
    private @Nullable P feasible;
    private Optional<Ray> dualRay = Optional.empty();
    private Optional<Ray> primalRay = Optional.empty();

    public Termination(Verifier<P> verifier, double tolerance) {
        this.verifier = verifier;
        this.tolerance = tolerance;
    }

    /** Forgets all that was offered, for the verifier's next problem. */
    public void reset(double newTolerance) {
        tolerance = newTolerance;
        best = null;
        bestError = Double.POSITIVE_INFINITY;
        feasible = null;
        dualRay = Optional.empty();
        primalRay = Optional.empty();
    }

    public double tolerance() {
        return tolerance;
    }

    public double proofTolerance() {
        return NEAR_PROOF;
    }

    /** Checks a point, and keeps it if it is the best so far. Returns its error. */
    public double offer(P point) {
        return consider(point, false);
    }

    /** Does the same, but keeps a point that is within the tolerance even if an earlier one had a smaller error. */
    public double prefer(P point) {
        return consider(point, true);
    }

    /** Tells whether a point is within the tolerance. If so it is the answer, even against a proof of infeasibility. */
    public boolean overrule(P point) {
        boolean passes = prefer(point) <= tolerance;
        dualRay = passes ? Optional.empty() : dualRay;
        return passes;
    }

    /** Keeps a point as the proof of feasibility that an improving ray needs, if it is the first that is feasible. */
    public void offerFeasible(P point) {
        if (feasible == null && verifier.isFeasible(point, tolerance)) {
            feasible = point;
        }
    }

    /** Returns whether a version of some multipliers proves infeasibility. Only a near one is tried, unless repairing. */
    public boolean offerDualRay(double[] candidate, boolean repairing) {
        double[] proof = verifier.dualRay(candidate, repairing ? Double.POSITIVE_INFINITY : proofTolerance());
        dualRay = proof == null ? dualRay : Optional.of(Ray.of(proof));
        return proof != null;
    }

    /** Returns whether a direction, or a version of it, is an improving ray. */
    public boolean offerPrimalRay(double[] candidate, boolean repairing) {
        double[] proof = verifier.primalRay(candidate, repairing ? Double.POSITIVE_INFINITY : proofTolerance());
        primalRay = proof == null ? primalRay : Optional.of(Ray.of(proof));
        return proof != null;
    }

    /** Does the same for a direction that the verifier keeps. The result's ray then has no elements. */
    public boolean offerKeptRay(P direction) {
        boolean proves = verifier.isImprovingRay(direction, proofTolerance());
        primalRay = proves ? Optional.of(Ray.of()) : primalRay;
        return proves;
    }

    /** Returns one for the same problem that knows the proofs so far, and no best point. */
    Termination<P> forProofs() {
        Termination<P> other = new Termination<>(verifier, tolerance);
        other.takeProofsOf(this);
        return other;
    }

    void takeProofsOf(Termination<P> other) {
        dualRay = dualRay.or(other::dualRay);
        primalRay = primalRay.or(() -> other.primalRay);
        feasible = feasible == null ? other.feasible : feasible;
    }

    public P best() {
        return best == null ? verifier.origin() : best;
    }

    public double bestError() {
        return bestError;
    }

    public Optional<Ray> dualRay() {
        return dualRay;
    }

    /** Returns the point that a claim rests on, or else the best. */
    public P answer() {
        return claim() == Status.UNBOUNDED ? requireNonNull(feasible) : best();
    }

    public boolean hasFeasiblePoint() {
        return feasible != null;
    }

    public boolean hasPrimalRay() {
        return primalRay.isPresent();
    }

    /** A ray is exact where a point is only near, so it has the say. */
    public @Nullable Status claim() {
        if (dualRay.isPresent()) {
            return Status.INFEASIBLE;
        }
        if (primalRay.isPresent()) {
            return feasible != null ? Status.UNBOUNDED : null;
        }
        return bestError <= tolerance ? Status.OPTIMAL : null;
    }

    /** Tells whether work that ended in a status has left the question open, so that more work is in order. */
    public boolean isOpen(Status ending) {
        return ending == Status.STALLED && claim() == null;
    }

    /** Returns the claim if there is one, and otherwise the status with which the work ended. */
    public Verdict<P> verdict(Status ending) {
        Status claim = claim();
        if (claim == Status.UNBOUNDED) {
            return new Verdict<>(claim, answer(), primalRay);
        }
        Status unproved = ending == Status.STALLED ? afterStall(bestError, tolerance) : ending;
        return new Verdict<>(claim == null ? unproved : claim, best(), dualRay);
    }

    /** Does the work and returns its verdict, also if it is stopped or runs out of memory. */
    public Verdict<P> verdictOf(Supplier<Status> work, Session session) {
        try {
            return verdict(work.get());
        } catch (CancellationException | OutOfMemoryError stop) {
            return verdict(session.statusAfter(stop));
        }
    }

    /** Returns the verdict of a solve that was stopped before it could check a point. */
    public static <P> Verdict<P> beforeAnyCheck(Throwable stop, P start, Session session) {
        return new Verdict<>(session.statusAfter(stop), start, Optional.empty());
    }

    /** Names a stall by whether it has reached half the digits. */
    public static Status afterStall(double error, double tolerance) {
        return error <= Math.sqrt(tolerance) ? Status.INACCURATE : Status.STALLED;
    }

    private double consider(P point, boolean preferred) {
        double error = verifier.error(point);
        if (error < bestError || (preferred && error <= tolerance)) {
            best = verifier.retain(point);
            bestError = error;
        }
        return error;
    }
}

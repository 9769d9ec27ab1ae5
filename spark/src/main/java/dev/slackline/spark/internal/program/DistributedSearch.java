package dev.slackline.spark.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.spark.internal.shard.Purpose;
import java.util.function.Predicate;

/**
 * Looks for a certificate when the iterates gave none, by two auxiliary programs that always have a solution. The first minimises
 * the violation of the rows. The second finds the best direction, within the unit box, that keeps a feasible point feasible.
 */
final class DistributedSearch {
    /** A proof may rest on a thin margin, so a run goes on for as long as it can improve. */
    private static final double TOLERANCE = 1e-13;

    /** Iterates with a larger error are not worth the jobs of a check. */
    private static final double WORTH_A_CHECK = 1e-4;

    private final DistributedVerifier verifier;
    private final DistributedScaling scaling;
    private final Termination<KeptPoint> termination;
    private final Session session;

    DistributedSearch(
            DistributedVerifier verifier,
            DistributedScaling scaling,
            Termination<KeptPoint> termination,
            Session session) {
        this.verifier = verifier;
        this.scaling = scaling;
        this.termination = termination;
        this.session = session;
    }

    Status run() {
        session.notice("looking for a feasible point or a proof that there is none");
        Status ending = solve(Purpose.FEASIBILITY, this::settlesFeasibility);
        if (termination.isOpen(ending) && termination.hasFeasiblePoint()) {
            session.notice("looking for an improving ray");
            ending = solve(Purpose.RAY, run -> verifier.offerRay(slice -> slice.iterate.x, termination));
        }
        return ending;
    }

    private boolean settlesFeasibility(DistributedRun run) {
        if (termination.offerDualRay(run.factors.unscaledRows(run.point.y()), false)) {
            return true;
        }
        verifier.program.shards().update(shard -> shard.remember(0));
        termination.offerFeasible(verifier.checkCandidate(new double[run.slices.rows()]));
        return termination.hasFeasiblePoint();
    }

    private Status solve(Purpose purpose, Predicate<DistributedRun> settles) {
        DistributedRun run = new DistributedRun(verifier.program, scaling, purpose, session);
        return run.run(new UntilSettled(run, settles), termination, TOLERANCE);
    }

    private static final class UntilSettled implements ConvergenceTest {
        private final DistributedRun run;
        private final Predicate<DistributedRun> settles;
        private boolean exhausted;

        UntilSettled(DistributedRun run, Predicate<DistributedRun> settles) {
            this.run = run;
            this.settles = settles;
        }

        @Override
        public double examine() {
            double size = 1 + Math.abs(run.point.primalObjective());
            run.progress.aimForGap(TOLERANCE * size);
            double infeasibility =
                    Math.max(run.progress.relativePrimalInfeasibility(), run.progress.relativeDualInfeasibility());
            double error = Math.max(run.point.gap() / size, infeasibility);
            exhausted = error < WORTH_A_CHECK && (settles.test(run) || error < TOLERANCE);
            return error;
        }

        @Override
        public boolean isExhausted() {
            return exhausted;
        }

        @Override
        public double objective(double value) {
            return value;
        }
    }
}

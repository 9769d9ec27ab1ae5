package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.ipm.internal.Session;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** The order in which the steps get their turns: the cheapest first, and each only while it makes progress. */
final class Strategy {
    // The active set is tried when mu has fallen to this share, and again each time that it has fallen by the next.
    private static final double FIRST_FINISH = 1e-5;
    private static final double NEXT_FINISH = 1e-3;
    private static final double LAST_FINISH = 1e-17;

    // A perturbation's lambda rises after a failure, and falls after a success: quickly if that took few steps.
    private static final double FIRST_LAMBDA = 0.1;
    private static final double LARGEST_LAMBDA = 1e8;
    private static final double RISE = 5;
    private static final double QUICK_FALL = 0.5;
    private static final double SLOW_FALL = 0.9;
    private static final int FEW_STEPS = 2;

    // Each perturbed problem is solved only to this share of its merit, and all of them in so many steps.
    private static final double PERTURBED_SHARE = 0.2;
    private static final int PERTURBED_PATIENCE = 3;
    private static final int PERTURBED_STEPS = 150;

    private static final int RESTARTS = 24;

    private final McpRun run;
    private final Session session;
    private final ProjectedNewton newton;
    private double lambda = FIRST_LAMBDA;

    Strategy(McpRun run) {
        this.run = run;
        session = run.session;
        newton = new ProjectedNewton(run);
    }

    void solve() {
        if (run.isOpen()) {
            newton.solve(ProjectedNewton.Equations.ACTIVE_SET);
        }
        if (run.isOpen()) {
            followCentralPath();
        }
        if (run.isOpen()) {
            session.notice("descending on the Fischer-Burmeister merit");
            run.returnTo(run.best);
            newton.solve(ProjectedNewton.Equations.FISCHER_BURMEISTER);
        }
        for (int limit = session.iterations() + PERTURBED_STEPS; run.isOpen() && escape(limit); ) {
            newton.solve(ProjectedNewton.Equations.FISCHER_BURMEISTER);
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < RESTARTS && run.isOpen(); k++) {
            if (restart(random)) {
                newton.solve(ProjectedNewton.Equations.FISCHER_BURMEISTER);
            }
        }
    }

    private void followCentralPath() {
        InteriorNewton interior = new InteriorNewton(run);
        boolean goesOn = interior.begin();
        for (double share = FIRST_FINISH; goesOn && share > LAST_FINISH && run.isOpen(); share *= NEXT_FINISH) {
            session.notice("taking interior steps");
            goesOn = interior.reduceTo(share);
            if (run.isOpen()) {
                session.notice("finishing on the active set");
                interior.pause();
                newton.solve(ProjectedNewton.Equations.ACTIVE_SET);
            }
            if (run.isOpen()) {
                interior.resume();
            }
        }
    }

    /**
     * Leaves a false minimum of the merit by proximal steps, after Billups and Ferris, "QPCOMP: a quadratic programming based
     * solver for mixed complementarity problems". Tells whether they have halved the residual before a limit on the iterations.
     */
    private boolean escape(int limit) {
        session.notice("the merit has stopped falling; perturbing F by a proximal term");
        run.renewUnits();
        double goal = run.naturalResidual(run.point) / 2;
        McpPoint centre = new McpPoint(run.size());
        while (run.isOpen() && session.iterations() < limit && lambda < LARGEST_LAMBDA) {
            centre.copyFrom(run.point);
            int before = session.iterations();
            if (newton.reduce(
                    ProjectedNewton.Equations.FISCHER_BURMEISTER, lambda, PERTURBED_SHARE, PERTURBED_PATIENCE)) {
                lambda *= session.iterations() - before <= FEW_STEPS ? QUICK_FALL : SLOW_FALL;
            } else {
                run.returnTo(centre);
                lambda *= RISE;
            }
            if (run.naturalResidual(run.point) <= goal) {
                return run.isOpen();
            }
        }
        return false;
    }

    /** Moves to a random point about the start or about 0, reflected into the bounds. Tells whether F is defined there. */
    private boolean restart(SplittableRandom random) {
        session.notice("starting again from a random point");
        run.returnTo(run.start);
        boolean isAboutZero = random.nextBoolean();
        double reach = Math.pow(10, random.nextDouble(-1, 0.5));
        double[] move = Vectors.of(run.size(), j -> {
            double centre = run.function.project(j, isAboutZero ? 0 : run.start.x[j]);
            double target = centre + reach * Math.max(1, Math.abs(centre)) * random.nextDouble(-1, 1);
            return 2 * run.function.project(j, target) - target - run.start.x[j];
        });
        boolean isDefined = run.tryStep(1, move);
        if (isDefined) {
            run.takeTrial();
        }
        return isDefined;
    }
}

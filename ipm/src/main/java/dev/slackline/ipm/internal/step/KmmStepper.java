package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.sparse.internal.Vectors;

/** Algorithm 2.1 of Baryamureeba, Steihaug and El Ghami. It has no regularisation, except for free variables. */
public final class KmmStepper implements Stepper {
    /** The paper's test for divergence can never fire, so a step this short ends the run instead. */
    private static final double SHORTEST_STEP = 1e-10;

    private static final double SHARE_OF_BOUNDARY = 0.99;

    private final InexactKmm method;
    private final Iterate iterate;
    private final NewtonSolver solver;
    private final Progress progress;
    private final Session session;
    private final Direction direction;
    private final Linearisation newton;
    private final Neighbourhood neighbourhood;
    private final Regularisation regularisation = new Regularisation();

    public KmmStepper(InexactKmm method, Iterate iterate, NewtonSolver solver, Progress progress, Session session) {
        this.method = method;
        this.iterate = iterate;
        this.solver = solver;
        this.progress = progress;
        this.session = session;
        direction = new Direction(iterate);
        newton = new Linearisation(iterate, solver, regularisation, direction);
        neighbourhood = new Neighbourhood(iterate, progress);
    }

    @Override
    public void start() {
        new StartingPoint(iterate, solver).uniform(method.start(), method.start());
        begin();
    }

    @Override
    public void startNear(double[] z) {
        new StartingPoint(iterate, solver).near(z);
        begin();
        neighbourhood.widenToHoldIterate();
    }

    @Override
    public boolean step() {
        newton.prepare();
        newton.aimAt(method.beta1() * iterate.mu(), 0, direction);
        if (!newton.solve(direction, null, progress) || !direction.isFinite()) {
            session.notice("no direction meets the inner rule");
            return false;
        }
        double step = neighbourhood.longestStep(direction, method.beta2());
        if (!(step >= SHORTEST_STEP)) {
            return false;
        }
        double primalStep = Vectors.clamp(SHARE_OF_BOUNDARY * direction.primalLimit(), step, 1);
        double dualStep = Vectors.clamp(SHARE_OF_BOUNDARY * direction.dualLimit(), step, 1);
        if (!method.separateSteps() || !qualifies(primalStep, dualStep, step)) {
            primalStep = step;
            dualStep = step;
        }
        iterate.move(direction, primalStep, dualStep);
        progress.stepped(primalStep, dualStep);
        return true;
    }

    @Override
    public Direction direction() {
        return direction;
    }

    private void begin() {
        regularisation.reset(iterate, false);
        neighbourhood.admitStart(method.gamma());
        progress.adopt(session.settings().innerRule(), method.beta1(), neighbourhood.infeasibilityWeight());
    }

    /** (2.27) to (2.29). */
    private boolean qualifies(double primalStep, double dualStep, double commonStep) {
        double allowedGap = (1 - commonStep * (1 - method.beta3())) * iterate.gap();
        return iterate.form.isLinear()
                && direction.gapAfter(primalStep, dualStep) <= allowedGap
                && neighbourhood.contains(direction, primalStep, dualStep);
    }
}

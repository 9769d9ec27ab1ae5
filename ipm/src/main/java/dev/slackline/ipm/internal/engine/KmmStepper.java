package dev.slackline.ipm.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.ipm.internal.path.StartingPoint;
import dev.slackline.ipm.internal.path.Stepper;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.sparse.internal.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Algorithm 2.1 of Baryamureeba, Steihaug and El Ghami. It has no regularisation, except for free variables. */
final class KmmStepper implements Stepper {
    /** The paper's test for divergence can never fire, so a step this short ends the run instead. */
    private static final double SHORTEST_STEP = 1e-10;

    /** Separate steps go this share of the way to the boundary, as in the paper. */
    private static final double SHARE_OF_BOUNDARY = 0.99;

    private final InexactKmm method;
    private final Iterate iterate;
    private final SparseNewtonSolver solver;
    private final Progress progress;
    private final Session session;
    private final BoundedPath orthant;
    private @Nullable Neighbourhood neighbourhood;

    KmmStepper(InexactKmm method, Iterate iterate, SparseNewtonSolver solver, Progress progress, Session session) {
        this.method = method;
        this.iterate = iterate;
        this.solver = solver;
        this.progress = progress;
        this.session = session;
        orthant = new BoundedPath(iterate, progress);
    }

    @Override
    public void start() {
        orthant.startAtUnit(method.start(), method.start());
        begin(method.gamma(), 1);
    }

    @Override
    public void startNear(double[] z) {
        new StartingPoint(iterate, solver).near(z);
        // A given start may lie outside the neighbourhood, which then widens to leave it some room.
        double leastShare = IntStream.range(0, iterate.order())
                .mapToDouble(k -> iterate.s[k] * iterate.z[k] / iterate.mu())
                .min()
                .orElse(1);
        begin(Math.min(method.gamma(), leastShare / 2), 2);
    }

    @Override
    public boolean step() {
        solver.prepare(orthant.scaling());
        reportSubstitution();
        NewtonOutcome outcome = solver.solve(orthant.aimAt(method.beta1() * iterate.mu()), progress);
        orthant.complete();
        if (!outcome.isAccepted() || !orthant.hasFiniteDirection()) {
            session.notice("no direction meets the inner rule");
            return false;
        }
        Direction direction = direction();
        double step = requireNonNull(neighbourhood).longestStep(direction, method.beta2());
        if (!(step >= SHORTEST_STEP)) {
            return false;
        }
        double primalStep = Vectors.clamp(SHARE_OF_BOUNDARY * direction.primalLimit, step, 1);
        double dualStep = Vectors.clamp(SHARE_OF_BOUNDARY * direction.dualLimit, step, 1);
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
        return orthant.direction();
    }

    private void begin(double gamma, double room) {
        orthant.beginUnregularised();
        neighbourhood = new Neighbourhood(iterate, progress, gamma, room);
        progress.adopt(session.settings().innerRule(), method.beta1());
    }

    private void reportSubstitution() {
        if (method.variant() == InexactKmm.Variant.MIXED && session.settings().linearSolver() != LinearSolver.AUTO) {
            session.substitute(method.id() + " alternates only under the linear solver auto, with no Krylov method or"
                    + " preconditioner named; inexact-kmm ran instead");
        } else if (method.variant() == InexactKmm.Variant.RESIDUAL_SHIFT && solver.basis() == null) {
            session.substitute(method.id() + " needs a linear program with rows, and PCG or GMRES with the basis"
                    + " preconditioner; inexact-kmm ran instead, with no shift");
        }
    }

    /** (2.27) to (2.29). */
    private boolean qualifies(double primalStep, double dualStep, double commonStep) {
        double allowedGap = (1 - commonStep * (1 - method.beta3())) * iterate.gap();
        if (!iterate.form.isLinear() || !(orthant.gapAfter(primalStep, dualStep) <= allowedGap)) {
            return false;
        }
        double[] products = orthant.productsAfter(primalStep, dualStep);
        return requireNonNull(neighbourhood).contains(direction(), primalStep, dualStep, products);
    }
}

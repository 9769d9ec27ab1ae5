package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.problems.internal.nonlinear.BoxedFunction;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.TextInput;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the steps of one solve share: the iterate with its Jacobian, the best point so far, and the test for the end. */
final class McpRun {
    /** A Krylov method spreads its residual over the rows. The strictest pass at about this share of the norm that their units allow. */
    private static final double SPREAD_SHARE = 0.003;

    /** The shares of its size by which a start is moved, in turn, while F is undefined there. */
    private static final double[] NUDGES = {0, 1e-6, 1e-3, 1e-1, 1, -1e-3, -1, 10};

    final Session session;
    final BoxedFunction function;
    final double[] lower;
    final double[] upper;
    final Linearisation linear;
    final McpPoint start;
    final McpPoint best;
    McpPoint point;
    McpPoint trial;

    /** The units of the rows. They follow the Jacobian only when a method asks, so that its merits can be compared. */
    final double[] units;

    private final McpVerifier verifier;
    private final Termination<McpPoint> termination;
    private final Jacobians jacobians;
    private final InnerRule rule;

    /** The units at the start, in which points are ranked. */
    private double[] firstUnits = {};

    private boolean isLinearised;

    private double error;
    private double bestResidual = Double.POSITIVE_INFINITY;

    private long reportedInner;

    McpRun(McpVerifier verifier, Termination<McpPoint> termination, Linearisation linear, Session session) {
        this.verifier = verifier;
        this.termination = termination;
        this.linear = linear;
        this.session = session;
        function = verifier.function;
        lower = verifier.lower;
        upper = verifier.upper;
        jacobians = new Jacobians(verifier.mcp, function);
        rule = session.settings().innerRule(verifier.mcp);
        start = new McpPoint(lower.length);
        best = new McpPoint(lower.length);
        point = new McpPoint(lower.length);
        trial = new McpPoint(lower.length);
        units = Vectors.filled(lower.length, 1);
    }

    int size() {
        return lower.length;
    }

    /** Starts at the first point near a given one at which F is defined. */
    void begin(double[] given) {
        double[] x = function.projected(given);
        for (double nudge : NUDGES) {
            Arrays.setAll(point.x, j -> nudged(j, x[j], nudge));
            if (function.evaluate(point.x, point.f)) {
                start.copyFrom(point);
                best.copyFrom(point);
                return;
            }
        }
        int row = IntStream.range(0, size())
                .filter(i -> !Double.isFinite(point.f[i]))
                .findFirst()
                .orElseThrow();
        throw new IllegalArgumentException("F is undefined at the start and near it, in the row of "
                + TextInput.quote(verifier.mcp.names().get(row)) + "; give another start");
    }

    void examineStart() {
        renewUnits();
        firstUnits = units.clone();
        bestResidual = naturalResidual(point);
        examine(false);
        session.reportStep(error, 0, 0, linear.description());
    }

    boolean isOpen() {
        return termination.claim() == null && session.hasIterationsLeft();
    }

    void returnTo(McpPoint earlier) {
        point.copyFrom(earlier);
        isLinearised = false;
    }

    void linearise() {
        session.workers().checkStop();
        if (!isLinearised) {
            linear.load(jacobians.at(point));
            verifier.check.guessUnits(point.x, linear.jacobian());
            isLinearised = true;
        }
    }

    /** Takes the units from the Jacobian at the iterate. A row that is flat there takes that of its value, or it would swamp the merit. */
    void renewUnits() {
        linearise();
        double size = Math.max(1, Vectors.maxAbs(point.x));
        for (int j = 0; j < size(); j++) {
            double unit = Math.max(linear.units[j], Math.abs(point.f[j]) / size);
            units[j] = unit > Double.MIN_NORMAL ? unit : units[j];
        }
    }

    boolean findDirection(double proximal) {
        double tolerance = termination.tolerance();
        return linear.solve(
                units,
                proximal,
                new Linearisation.Goal(
                        tolerance / error, SPREAD_SHARE * tolerance * verifier.check.normOfUnits(), rule));
    }

    /** Sets the trial point to the projection of a step along a direction, and tells whether F is defined there. */
    boolean tryStep(double step, double[] direction) {
        session.workers().checkStop();
        for (int j = 0; j < size(); j++) {
            trial.x[j] = function.project(j, point.x[j] + step * direction[j]);
        }
        return Double.isFinite(Vectors.maxAbs(trial.x)) && function.evaluate(trial.x, trial.f);
    }

    /** Makes the trial point the iterate, without counting an iteration. */
    void takeTrial() {
        McpPoint left = point;
        point = trial;
        trial = left;
        isLinearised = false;
    }

    /** Ends an iteration at the trial point, or where it began if the step is 0. */
    void endIteration(double step) {
        if (step > 0) {
            takeTrial();
        }
        session.countIteration();
        double residual = naturalResidual(point, firstUnits);
        examine(step == 0);
        if (residual < bestResidual) {
            best.copyFrom(point);
            bestResidual = residual;
        }
        session.reportStep(error, step, session.krylovIterations() - reportedInner, linear.description());
        reportedInner = session.krylovIterations();
    }

    /** Far from a solution the check's units vary too much to rank points, so a failure ends at the least natural residual. */
    void offerBest() {
        if (termination.claim() == null) {
            offer(best);
        }
    }

    /** The units of the last Jacobian tell when the check, which calls F several times, is due. */
    private void examine(boolean isStuck) {
        error = verifier.check.measure(point.x, point.f);
        if (isStuck || error <= termination.tolerance()) {
            error = offer(point);
        }
    }

    private double offer(McpPoint candidate) {
        termination.reset(termination.tolerance());
        return termination.offer(candidate);
    }

    /** Returns the 2-norm of x - mid(l, x - F / unit, u). */
    double naturalResidual(McpPoint at) {
        return naturalResidual(at, units);
    }

    private double naturalResidual(McpPoint at, double[] rowUnits) {
        return Math.sqrt(session.workers().sum(size(), Workers.VECTOR_GRAIN, (from, to) -> {
            double squares = 0;
            for (int j = from; j < to; j++) {
                double value = Vectors.clamp(at.f[j] / rowUnits[j], at.x[j] - upper[j], at.x[j] - lower[j]);
                squares += value * value;
            }
            return squares;
        }));
    }

    /** The variables move by different amounts, since F may be undefined wherever two are equal. */
    private double nudged(int j, double value, double share) {
        double move = share * Math.max(1, Math.abs(value)) * (1 + 1.0 / (j + 2));
        double room = function.upper[j] - function.lower[j];
        move = Math.copySign(Math.min(Math.abs(move), room / 2), move);
        return function.project(j, value + move > function.upper[j] ? value - move : value + move);
    }
}

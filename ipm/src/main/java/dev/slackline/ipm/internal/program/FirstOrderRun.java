package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.firstorder.RestartedHalpern;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.DoubleList;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * First-order steps. They often gain nothing for hundreds of steps and then all at once, so they get a steady share of the
 * work. Their forecast is from their rate over several restarts.
 */
final class FirstOrderRun implements Contender {
    private static final double SHARE = 0.05;

    /** The primal weight takes some restarts to settle, so the rate of fewer steps tells little. */
    private static final int FEWEST_STEPS = 900;

    /** Progress nearly always slows, so the steps that the last rate foretells count this many times. */
    private static final double SLOWDOWN = 2;

    /** A point with this error tells most of the bounds that hold, so that crossover can finish it. */
    private static final double CROSSOVER_ERROR = 1e-4;

    private final RestartedHalpern method;
    private final Program program;
    private final Session session;
    private final double stepWork;

    /** The least estimated error after each batch of steps. */
    private final DoubleList errors = new DoubleList();

    private double error = Double.POSITIVE_INFINITY;
    private double target;

    private int reportedSteps;
    private boolean isHandedOn;

    FirstOrderRun(Program program, double tolerance, Session session) {
        this.program = program;
        this.session = session;
        method = new RestartedHalpern(program, session.workers());
        stepWork = RestartedHalpern.stepWork(program);
        target = tolerance;
    }

    @Override
    public double work() {
        return method.steps() * stepWork;
    }

    @Override
    public double workLeft() {
        return SLOWDOWN * stepsLeft() * stepWork;
    }

    @Override
    public Allowance allowance() {
        return new Allowance(FEWEST_STEPS * stepWork, SHARE, Double.POSITIVE_INFINITY);
    }

    @Override
    public @Nullable Solution advance() {
        error = method.advance();
        double least = errors.size() == 0 ? Double.POSITIVE_INFINITY : errors.get(errors.size() - 1);
        errors.add(error < least ? error : least);
        return error <= target ? method.solution() : null;
    }

    @Override
    public void refuse(double excess) {
        target = error / excess / 2;
    }

    @Override
    public String steps() {
        return method.steps() + " first-order steps";
    }

    /** Its point goes to crossover. As a start for the interior method it is too near the boundary. */
    @Override
    public @Nullable Contender pause() {
        if (method.steps() > 2 * reportedSteps) {
            reportedSteps = method.steps();
            session.notice(String.format(Locale.ROOT, "%s have reached %.0e", steps(), error));
        }
        if (isHandedOn || !(error <= CROSSOVER_ERROR) || !VertexRun.suits(program)) {
            return null;
        }
        isHandedOn = true;
        return new CrossoverRun(program, method.solution(), session);
    }

    /** Returns the steps to the target at the rate of the last half of the steps, which spans several restarts. */
    private double stepsLeft() {
        double least = errors.get(errors.size() - 1);
        double gainPerStep = Math.log(errors.get(errors.size() / 2) / least) / (method.steps() / 2.0);
        return gainPerStep > 0 ? Math.log(least / target) / gainPerStep : Double.POSITIVE_INFINITY;
    }
}

package dev.slackline.ipm.internal.firstorder;

import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.stream.IntStream;

/**
 * Cycles of {@link HybridGradient} steps, with the restarts and the controlled primal weight of Lu, Peng and Yang,
 * "cuPDLPx".
 *
 * <p>Once most variables rest on their bounds, only the norm of the other columns limits the steps. So each restart also
 * sets them by the largest stretch that the cycle has met.
 */
public final class RestartedHalpern {
    /** The steps between two measures. A measure costs about one more. */
    private static final int BATCH = 16;

    // It restarts when the length of a step has fallen by the first factor, or by the second and then rises, or when
    // the present cycle has taken this share of all steps.
    private static final double SUFFICIENT_DECAY = 0.2;
    private static final double NECESSARY_DECAY = 0.5;
    private static final double LONGEST_CYCLE = 0.36;

    // The gains of the controller, which aims at the weight under which x and y move equally far in a cycle.
    private static final double PROPORTIONAL = 0.99;
    private static final double INTEGRAL = 0.01;
    private static final double MEMORY = 0.3;

    /** A side that has hardly moved must not send the weight to infinity. */
    private static final double LARGEST_CHANGE = 10;

    // A restart aims at a stretch below 1, and at most doubles the steps.
    private static final double WANTED_STRETCH = 0.8;
    private static final double GREATEST_GROWTH = 2;

    /** The vector operations of a step, in multiply-adds of a sparse product for each row and column. */
    private static final double VECTOR_WORK = 5;

    private final SaddlePoint problem;
    private final StepSizes sizes;
    private final HybridGradient method;
    private final StepMeasure measure;
    private double firstLength;
    private double lastLength;
    private double greatestStretch;
    private double summedImbalance;
    private int steps;

    public RestartedHalpern(Program program, Workers workers) {
        problem = new SaddlePoint(program);
        sizes = new StepSizes(problem, workers);
        method = new HybridGradient(problem, sizes, workers);
        measure = new StepMeasure(problem, sizes, method);
    }

    /** Tells whether a program's entries are known and its Q is diagonal. */
    public static boolean suits(Program program) {
        CsrMatrix q = program.quadratic();
        return program.operator() instanceof CsrMatrix
                && (q.nonzeros() == 0
                        || IntStream.range(0, q.rows()).allMatch(j -> q.rowLength(j) <= (q.get(j, j) == 0 ? 0 : 1)));
    }

    /** Returns the work of one step on a program. */
    public static double stepWork(Program program) {
        return 2.0 * program.matrix().nonzeros() + VECTOR_WORK * (program.rows() + program.columns());
    }

    public int steps() {
        return steps;
    }

    /** Takes a batch of steps, and returns an estimate of the relative error that they leave. */
    public double advance() {
        for (int k = 1; k <= BATCH; k++) {
            boolean isFirst = method.stepsInCycle() == 0;
            method.step(isFirst || k == BATCH);
            if (isFirst) {
                measure.take();
                firstLength = measure.length;
                lastLength = firstLength;
                greatestStretch = measure.stretch;
            }
        }
        steps += BATCH;
        measure.take();
        greatestStretch = Math.max(greatestStretch, measure.stretch);
        if (sizes.areBold() && measure.stretch > 1) {
            sizes.lengthen(WANTED_STRETCH / greatestStretch);
            method.repeatCycle();
        } else if (cycleEnds()) {
            controlWeight();
            sizes.lengthen(Math.min(GREATEST_GROWTH, WANTED_STRETCH / greatestStretch));
            method.restart();
        }
        return measure.error();
    }

    /** Returns the last result. A variable on a bound takes the multiplier that its gradient asks for. */
    public Solution solution() {
        double[] x = method.x;
        double[] z = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double reducedCost = problem.gradient(j, x[j]) - problem.columns.rowDot(j, method.y);
            boolean isHeld = x[j] == (reducedCost > 0 ? problem.lower[j] : problem.upper[j]);
            z[j] = isHeld ? problem.sign * reducedCost : 0;
        }
        return Solution.of(x, Vectors.of(method.y.length, i -> problem.sign * method.y[i]), z);
    }

    private boolean cycleEnds() {
        double length = measure.length;
        boolean hasDecayed = length <= SUFFICIENT_DECAY * firstLength
                || (length <= NECESSARY_DECAY * firstLength && length > lastLength);
        lastLength = length;
        return hasDecayed || method.stepsInCycle() >= LONGEST_CYCLE * steps;
    }

    private void controlWeight() {
        double imbalance = Math.log(measure.dualDistance / measure.primalDistance);
        if (Double.isFinite(imbalance)) {
            summedImbalance = MEMORY * summedImbalance + imbalance;
            double factor = Math.exp(PROPORTIONAL * imbalance + INTEGRAL * summedImbalance);
            sizes.reweigh(Vectors.clamp(factor, 1 / LARGEST_CHANGE, LARGEST_CHANGE));
        }
    }
}

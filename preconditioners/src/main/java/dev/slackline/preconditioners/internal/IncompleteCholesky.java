package dev.slackline.preconditioners.internal;

import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Incomplete LDL' in limited memory, after Lin and More, "Incomplete Cholesky factorizations with limited memory". Each
 * column keeps its largest entries, a few more than the matrix has there. On a breakdown the diagonal is enlarged and
 * the factorization starts again. A large matrix is factored by {@link Subdomains}.
 */
public final class IncompleteCholesky implements SystemPreconditioner {
    public static final Parameter FILL =
            Parameter.whole("fill", 5, 0, 1_000_000, "entries that a column keeps beyond the matrix's own");

    // Lin and More's value, for a diagonal scaled to 1.
    private static final double FIRST_SHIFT = 1e-3;

    private static final CholeskyPart[] NONE = {};

    private final Workers workers;
    private final Assembly assembly;

    /** One over the square root of the diagonal. */
    private final double[] scales;

    private final CholeskyPart[] stretches;
    private final CholeskyPart between;
    private final IntConsumer factorStretch = this::factorStretch;
    private final IntConsumer solveForward = this::solveForward;
    private final IntConsumer solveBackward = this::solveBackward;
    private volatile boolean brokeDown;
    private double shift;
    private double[] operand = {};

    public IncompleteCholesky(SystemMatrix matrix, Arguments arguments) {
        int fill = (int) arguments.get(FILL);
        workers = matrix.workers();
        assembly = new Assembly(SystemMatrices.terms(matrix), Assembly.Part.FULL);
        scales = new double[matrix.rows()];
        Subdomains order = Subdomains.of(assembly.pattern());
        stretches = new CholeskyPart[order.count];
        Arrays.setAll(stretches, part -> new CholeskyPart(assembly, order, part, fill, scales));
        between = new CholeskyPart(assembly, order, order.count, fill, scales);
    }

    @Override
    public void update() {
        assembly.refresh();
        for (int i = 0; i < scales.length; i++) {
            scales[i] = Math.sqrt(Jacobi.reciprocal(assembly.values()[assembly.diagonalEntry(i)]));
        }
        between.work = 0;
        for (CholeskyPart stretch : stretches) {
            stretch.work = 0;
        }
        shift = shift > FIRST_SHIFT ? shift / 2 : 0;
        while (!tryToFactor()) {
            shift = Math.max(FIRST_SHIFT, 2 * shift);
            if (Double.isInfinite(shift)) {
                throw new ArithmeticException("the matrix has entries that are not finite");
            }
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        operand = r;
        workers.runTasks(stretches.length, solveForward);
        between.solveForward(r, stretches);
        between.solveBackward(z, stretches);
        operand = z;
        workers.runTasks(stretches.length, solveBackward);
    }

    @Override
    public long nonzeros() {
        long count = between.nonzeros();
        for (CholeskyPart stretch : stretches) {
            count += stretch.nonzeros();
        }
        return count;
    }

    @Override
    public double applyWork() {
        return 2.5 * nonzeros();
    }

    @Override
    public double updateWork() {
        double work = assembly.work() + between.work;
        for (CholeskyPart stretch : stretches) {
            work += stretch.work;
        }
        return work;
    }

    private boolean tryToFactor() {
        brokeDown = false;
        workers.runTasks(stretches.length, factorStretch);
        return !brokeDown && between.factor(shift, stretches, workers);
    }

    private void factorStretch(int part) {
        if (!stretches[part].factor(shift, NONE, workers)) {
            brokeDown = true;
        }
    }

    private void solveForward(int part) {
        stretches[part].solveForward(operand, NONE);
    }

    private void solveBackward(int part) {
        stretches[part].solveBackward(operand, NONE);
    }
}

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
 * Incomplete LU, row by row: ILU(0), which keeps the matrix's pattern, and Saad's ILUT, which drops small entries and
 * keeps the largest of the rest. A large matrix is factored by {@link Subdomains}.
 */
public final class IncompleteLu implements SystemPreconditioner {
    public static final Parameter DROP =
            Parameter.real("drop", 1e-3, 0, 1, "entries below this are dropped, with the diagonal scaled to 1");
    public static final Parameter FILL =
            Parameter.whole("fill", 10, 0, 1_000_000, "entries that each half of a row keeps beyond the matrix's own");

    private final Workers workers;
    private final Assembly assembly;

    /** One over the square root of the diagonal: the factors are those of the matrix scaled to a unit diagonal. */
    private final double[] scales;

    /** The stretches, and then the interface. */
    private final LuPart[] parts;

    private final int stretches;
    private final double[] placed;
    private final IntConsumer factor = this::factor;
    private final IntConsumer solveForward = this::solveForward;
    private final IntConsumer solveBackward = this::solveBackward;
    private double[] operand = {};

    private IncompleteLu(SystemMatrix matrix, LuPart.Dropping dropping) {
        workers = matrix.workers();
        assembly = new Assembly(SystemMatrices.terms(matrix), Assembly.Part.FULL);
        scales = new double[matrix.rows()];
        placed = new double[matrix.rows()];
        Subdomains order = Subdomains.of(assembly.pattern());
        stretches = order.count;
        parts = new LuPart[stretches + 1];
        Arrays.setAll(parts, part -> new LuPart(assembly, order, part, dropping, scales));
    }

    public static IncompleteLu onPattern(SystemMatrix matrix) {
        return new IncompleteLu(matrix, new LuPart.Dropping(false, 0, 0));
    }

    public static IncompleteLu withThreshold(SystemMatrix matrix, Arguments arguments) {
        return new IncompleteLu(matrix, new LuPart.Dropping(true, arguments.get(DROP), (int) arguments.get(FILL)));
    }

    @Override
    public void update() {
        assembly.refresh();
        for (int i = 0; i < scales.length; i++) {
            scales[i] = Math.sqrt(Jacobi.reciprocal(assembly.values()[assembly.diagonalEntry(i)]));
        }
        workers.runTasks(stretches, factor);
        factor(stretches);
    }

    @Override
    public void apply(double[] r, double[] z) {
        operand = r;
        workers.runTasks(stretches, solveForward);
        solveForward(stretches);
        operand = z;
        solveBackward(stretches);
        workers.runTasks(stretches, solveBackward);
    }

    @Override
    public long nonzeros() {
        long count = 0;
        for (LuPart part : parts) {
            count += part.nonzeros();
        }
        return count;
    }

    @Override
    public double applyWork() {
        return 2.5 * (nonzeros() + scales.length);
    }

    @Override
    public double updateWork() {
        double work = assembly.work();
        for (LuPart part : parts) {
            work += part.work;
        }
        return work;
    }

    private void factor(int part) {
        parts[part].factor(parts, workers);
    }

    private void solveForward(int part) {
        parts[part].solveForward(operand, placed);
    }

    private void solveBackward(int part) {
        parts[part].solveBackward(placed, operand);
    }
}

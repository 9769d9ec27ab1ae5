package dev.slackline.preconditioners.internal;

import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.matrices.SparsePattern;

/** Symmetric successive over-relaxation: up to a constant, the inverse of (D/w + L) (D/w)^-1 (D/w + U). */
public final class Ssor implements SystemPreconditioner {
    /** Newton matrices become diagonally dominant in part, where relaxing much beyond 1 does harm. */
    public static final Parameter RELAXATION = Parameter.real("relaxation", 1.2, 0.01, 1.99, "1 gives Gauss-Seidel");

    private final double relaxation;

    private final Assembly assembly;
    private final double[] reciprocals;

    public Ssor(SystemMatrix matrix, Arguments arguments) {
        relaxation = arguments.get(RELAXATION);
        assembly = new Assembly(SystemMatrices.terms(matrix), Assembly.Part.FULL);
        reciprocals = new double[matrix.rows()];
    }

    @Override
    public void update() {
        assembly.refresh();
        for (int i = 0; i < reciprocals.length; i++) {
            reciprocals[i] = relaxation * Jacobi.reciprocal(assembly.values()[assembly.diagonalEntry(i)]);
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        SparsePattern pattern = assembly.pattern();
        for (int i = 0; i < z.length; i++) {
            z[i] = reciprocals[i] * (r[i] - sum(pattern.start(i), assembly.diagonalEntry(i), z));
        }
        for (int i = z.length - 1; i >= 0; i--) {
            z[i] -= reciprocals[i] * sum(assembly.diagonalEntry(i) + 1, pattern.end(i), z);
        }
    }

    @Override
    public long nonzeros() {
        return assembly.pattern().entries();
    }

    @Override
    public double applyWork() {
        return 2.0 * assembly.pattern().entries();
    }

    @Override
    public double updateWork() {
        return assembly.work();
    }

    private double sum(int from, int to, double[] z) {
        SparsePattern pattern = assembly.pattern();
        double[] values = assembly.values();
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += values[k] * z[pattern.index(k)];
        }
        return sum;
    }
}

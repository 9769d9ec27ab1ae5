package dev.slackline.ipm.internal.newton;

import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the summable rules need to know of AA'. Nothing is computed until a rule asks. */
public final class RowGeometry {
    private final IntSupplier rows;
    private final Function<double[], SystemMatrix> shiftedGram;
    private final Workers workers;
    private @Nullable Gram gram;

    public RowGeometry(Supplier<LinearOperator> a, Workers workers) {
        this(() -> a.get().rows(), shifts -> normal(a.get(), shifts, workers), workers);
    }

    /** Takes the number of rows, and what makes AA' plus a diagonal that is kept in the given array. */
    public RowGeometry(IntSupplier rows, Function<double[], SystemMatrix> shiftedGram, Workers workers) {
        this.rows = rows;
        this.shiftedGram = shiftedGram;
        this.workers = workers;
    }

    private static SystemMatrix normal(LinearOperator a, double[] shifts, Workers workers) {
        return SystemMatrix.normal(a, Operators.transpose(a), Vectors.filled(a.columns(), 1), shifts, workers);
    }

    /** Returns the root of r'(AA')^-1 r, where r is the end of a residual vector. */
    public double pseudoInverseNorm(double[] residual) {
        if (rows.getAsInt() == 0) {
            return 0;
        }
        Gram g = gram();
        return Math.sqrt(Math.abs(g.factor().applyAndDot(g.primalPart(residual), g.solved)));
    }

    double pseudoInverseEstimate(double[] residual, int steps) {
        if (rows.getAsInt() == 0) {
            return 0;
        }
        Gram g = gram();
        Arrays.fill(g.solved, 0);
        g.solver.solve(g.matrix, g.jacobi, g.primalPart(residual), g.solved, Gram.NEVER, steps);
        return Math.sqrt(Math.abs(Vectors.dot(g.primal, g.solved)));
    }

    double smallestSingularValue() {
        return rows.getAsInt() == 0 ? Double.POSITIVE_INFINITY : gram().singularValueBound();
    }

    /** Returns the size of the factor of AA', if a rule has asked for it. */
    long nonzeros() {
        return gram == null || gram.factor == null ? 0 : gram.factor.nonzeros();
    }

    /** Forgets what was computed for an earlier A. */
    void reset() {
        gram = null;
    }

    private Gram gram() {
        if (gram == null) {
            gram = new Gram(rows.getAsInt(), shiftedGram, workers);
        }
        return gram;
    }

    private static final class Gram {
        static final StoppingTest NEVER = StoppingTest.absolute(0);

        final SystemMatrix matrix;
        final SystemPreconditioner jacobi;
        final KrylovSolver solver;
        final double[] primal;
        final double[] solved;
        private final double[] shifts;
        private @Nullable CompleteFactor factor;
        private double singularValueBound = Double.NaN;

        Gram(int size, Function<double[], SystemMatrix> shiftedGram, Workers workers) {
            shifts = new double[size];
            matrix = shiftedGram.apply(shifts);
            jacobi = Preconditioners.JACOBI.create(matrix);
            jacobi.update();
            solver = new ConjugateGradients(size, workers);
            primal = new double[size];
            solved = new double[size];
        }

        double[] primalPart(double[] residual) {
            System.arraycopy(residual, residual.length - primal.length, primal, 0, primal.length);
            return primal;
        }

        CompleteFactor factor() {
            if (factor == null) {
                factor = CompleteFactor.withoutBorder(matrix);
                factor.update();
            }
            return factor;
        }

        /** AA' - t is positive definite just if t is below the smallest eigenvalue, so t falls until it factors. */
        double singularValueBound() {
            if (Double.isNaN(singularValueBound)) {
                CompleteFactor trial = factor();
                matrix.diagonal(solved);
                double hopeless = 1e-14 * Vectors.maxAbs(solved);
                double t = Arrays.stream(solved).min().orElse(0);
                do {
                    t = t > hopeless ? t / 2 : 0;
                    Arrays.fill(shifts, -t);
                    trial.update();
                } while (t > 0 && trial.replacedPivots() > 0);
                singularValueBound = Math.sqrt(t);
                Arrays.fill(shifts, 0);
                trial.update();
            }
            return singularValueBound;
        }
    }
}

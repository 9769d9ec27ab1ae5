package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.SystemMatrix;
import dev.slackline.preconditioners.SystemPreconditioner;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.internal.factor.FactorPlan;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the summable rules need to know of AA'. Nothing is computed until a rule asks. */
final class RowGeometry {
    private final BoundedForm form;
    private @Nullable Gram gram;

    RowGeometry(BoundedForm form) {
        this.form = form;
    }

    /** Returns the root of r'(AA')^-1 r, where r is the end of a residual vector. */
    double pseudoInverseNorm(double[] residual) {
        if (form.rows == 0) {
            return 0;
        }
        Gram g = gram();
        return Math.sqrt(Math.abs(g.factor().applyAndDot(g.primalPart(residual), g.solved)));
    }

    double pseudoInverseEstimate(double[] residual, int steps) {
        if (form.rows == 0) {
            return 0;
        }
        Gram g = gram();
        Arrays.fill(g.solved, 0);
        g.solver.solve(g.matrix, g.jacobi, g.primalPart(residual), g.solved, Gram.NEVER, steps);
        return Math.sqrt(Math.abs(Vectors.dot(g.primal, g.solved)));
    }

    double smallestSingularValue() {
        return form.rows == 0 ? Double.POSITIVE_INFINITY : gram().singularValueBound();
    }

    /** Forgets what was computed for an earlier A. */
    void reset() {
        gram = null;
    }

    private Gram gram() {
        if (gram == null) {
            gram = new Gram(form);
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

        Gram(BoundedForm form) {
            shifts = new double[form.rows];
            matrix = SystemMatrix.normal(
                    form.a(), form.aTransposed(), Vectors.filled(form.columns, 1), shifts, form.workers);
            jacobi = Preconditioners.JACOBI.create(matrix);
            jacobi.update();
            solver = new ConjugateGradients(form.rows, form.workers);
            primal = new double[form.rows];
            solved = new double[form.rows];
        }

        double[] primalPart(double[] residual) {
            System.arraycopy(residual, residual.length - primal.length, primal, 0, primal.length);
            return primal;
        }

        CompleteFactor factor() {
            if (factor == null) {
                factor = new CompleteFactor(FactorPlan.withoutBorder(matrix));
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

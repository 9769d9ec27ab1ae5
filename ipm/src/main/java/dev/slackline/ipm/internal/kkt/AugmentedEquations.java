package dev.slackline.ipm.internal.kkt;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Products;

/** Zhou and Toh's procedure B: [-W^-1, A*; A, diag(shifts)] (dX, dy) = (-f - W^-1 h, g), on stacked vectors. */
final class AugmentedEquations extends Formulation {
    /** W^-1 is four dense products, and the preconditioner's W two more. */
    private static final double FLOPS_PER_CUBE = 12;

    private final SchurSystem system;
    private final CsrMatrix a;
    private final BlockAlgebra algebra;
    private final int length;
    private final double[] matrix;
    private final double[] priced;
    private final LinearOperator operator = Products.symmetric(residual.length, this::apply);
    private final double[] rows;
    private final double[] solvedRows;

    AugmentedEquations(SchurSystem system) {
        super(system.schur.layout.length(), system.schur.rows(), productWork(system.schur));
        this.system = system;
        a = system.schur.constraints;
        algebra = new BlockAlgebra(system.schur.layout);
        length = a.columns();
        matrix = new double[length];
        priced = new double[length];
        rows = new double[a.rows()];
        solvedRows = new double[a.rows()];
    }

    private void apply(double[] in, double[] out) {
        unstack(in);
        for (int i = 0; i < rows.length; i++) {
            out[length + i] = a.rowDot(i, matrix) + system.schur.shifts[i] * rows[i];
        }
        a.applyTransposed(rows, priced);
        system.unscale(matrix, matrix);
        for (int k = 0; k < length; k++) {
            out[k] = priced[k] - matrix[k];
        }
    }

    @Override
    public LinearOperator operator() {
        return operator;
    }

    @Override
    public void begin() {
        Direction direction = system.side().direction();
        measure(direction.dx, direction.dy, residual);
    }

    @Override
    public void correct(double[] correction) {
        Direction direction = system.side().direction();
        Loops.FASTEST.addScaled(1, correction, 0, direction.dx, 0, length);
        Loops.FASTEST.addScaled(1, correction, length, direction.dy, 0, rows.length);
        algebra.symmetrise(direction.dx);
        begin();
    }

    @Override
    public double rightHandSideNorm() {
        double[] error = new double[residual.length];
        measure(new double[length], new double[rows.length], error);
        return Vectors.norm(error);
    }

    /** W on the first block, and the Schur matrix's preconditioner on the second. */
    Preconditioner adapted(Preconditioner ofSchur) {
        return (r, z) -> {
            unstack(r);
            algebra.symmetrise(matrix);
            system.schur.scale(matrix, matrix);
            ofSchur.apply(rows, solvedRows);
            Vectors.copy(matrix, z);
            System.arraycopy(solvedRows, 0, z, length, rows.length);
        };
    }

    private static double productWork(SchurMatrix schur) {
        double sparseWork = 2.0 * schur.constraints.nonzeros() + schur.layout.length();
        return FLOPS_PER_CUBE * schur.layout.cubes() / FactorPlan.FLOPS_PER_UNIT + sparseWork;
    }

    private void measure(double[] dx, double[] dy, double[] error) {
        system.complementarySlack(dx, matrix);
        system.feasibleSlack(dy, priced);
        for (int k = 0; k < length; k++) {
            error[k] = priced[k] - matrix[k];
        }
        system.primalError(dx, dy, error, length);
    }

    private void unstack(double[] stacked) {
        System.arraycopy(stacked, 0, matrix, 0, length);
        System.arraycopy(stacked, length, rows, 0, rows.length);
    }
}

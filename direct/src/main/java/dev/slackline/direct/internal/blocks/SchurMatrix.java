package dev.slackline.direct.internal.blocks;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SymmetricOperator;
import java.util.Arrays;

/**
 * The matrix with the entries Ai.(L Aj R), where the Ai are the constraint matrices. The HKM direction has L = X and
 * R = Z^-1, and that of Nesterov and Todd has L = R. Products never form it.
 */
public final class SchurMatrix implements SymmetricOperator {
    public final BlockLayout layout;

    /** The flattened Ai as rows. */
    public final CsrMatrix constraints;

    /** L and R, which their owner fills. */
    public final double[] left;

    public final double[] right;
    final BlockProducts products;
    public final SchurAssembly assembly;
    public final Workers workers;
    /** What is added to the diagonal. */
    public final double[] shifts;

    private final double[] combined;
    private final double[] half;

    public SchurMatrix(BlockLayout layout, CsrMatrix constraints, Workers workers) {
        this.layout = layout;
        this.constraints = constraints;
        this.workers = workers;
        left = new double[layout.length()];
        right = new double[layout.length()];
        shifts = new double[constraints.rows()];
        combined = new double[layout.length()];
        half = new double[layout.length()];
        products = new BlockProducts(layout, constraints, workers);
        assembly = new SchurAssembly(layout, constraints, workers);
    }

    /** Sets each shift to a share of the terms in its diagonal entry, to which that row's rounding is proportional. */
    public void regularise(double share) {
        for (int i = 0; i < shifts.length; i++) {
            double root = 0;
            for (int k = constraints.rowStart(i); share > 0 && k < constraints.rowEnd(i); k++) {
                int position = constraints.column(k);
                Block block = layout.blockAt(position);
                int row = block.row(position);
                int column = block.column(position);
                double weight = left[block.position(row, row)] * right[block.position(column, column)];
                root += Math.abs(constraints.value(k)) * Math.sqrt(weight);
            }
            shifts[i] = share * root * root;
        }
    }

    /** Writes the symmetric part of L D R. The result may be D itself. */
    public void scale(double[] d, double[] result) {
        products.timesSparse(left, d, half);
        products.symmetricProduct(half, right, result);
    }

    @Override
    public int rows() {
        return constraints.rows();
    }

    @Override
    public int columns() {
        return constraints.rows();
    }

    @Override
    public void apply(double[] x, double[] y) {
        constraints.applyTransposed(x, combined);
        products.timesSparse(left, combined, half);
        products.sampledProduct(half, right, combined);
        constraints.apply(combined, y);
        for (int i = 0; i < y.length; i++) {
            y[i] += shifts[i] * x[i];
        }
    }

    @Override
    public double[] diagonal() {
        return diagonalWith(left, right);
    }

    /** Returns the diagonal that other L and R would give. */
    public double[] diagonalWith(double[] otherLeft, double[] otherRight) {
        double[] diagonal = assembly.diagonal(otherLeft, otherRight);
        Arrays.setAll(diagonal, i -> diagonal[i] + shifts[i]);
        return diagonal;
    }

    @Override
    public double productWork() {
        return 2 * products.sampledWork() + 2.0 * constraints.nonzeros() + layout.length();
    }
}

package dev.slackline.preconditioners.internal.basis;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** Approximates A W A' + d by B W B', for a basis B that is kept near maximum volume. */
public final class BasisPreconditioner implements SystemPreconditioner {
    // Another round of exchanges is dear, and pays only when the solves take thousands of steps.
    private static final double PATIENCE_IN_PRODUCTS = 1500;

    private final SystemMatrix matrix;
    private final Basis basis;
    private final MaximumVolume exchanges;
    private final double[] reciprocalScales;
    private final double[] solved;
    private double firstWorkLimit = Double.POSITIVE_INFINITY;
    private boolean started;
    private double lastScaledResidual;

    public BasisPreconditioner(SystemMatrix matrix) {
        this.matrix = matrix;
        basis = new Basis(matrix);
        exchanges = new MaximumVolume(basis, matrix.workers());
        reciprocalScales = new double[basis.size];
        solved = new double[basis.size];
    }

    /** Makes the first update throw {@link ExcessiveFillException} if its elimination would take more than this. */
    public void limitFirstBasis(double work) {
        firstWorkLimit = work;
    }

    @Override
    public void update() {
        basis.readWeights();
        if (!started) {
            StartingBasis.seat(basis, firstWorkLimit, matrix.workers());
            started = true;
        }
        strengthen();
    }

    @Override
    public boolean strengthen() {
        basis.work = 0;
        int count = exchanges.improve();
        for (int position = 0; position < basis.size; position++) {
            reciprocalScales[position] = 1 / basis.scales[basis.members[position]];
        }
        lastScaledResidual = 0;
        return count > 0;
    }

    @Override
    public double patience() {
        return PATIENCE_IN_PRODUCTS * (matrix.productWork() + applyWork());
    }

    @Override
    public void apply(double[] r, double[] z) {
        applyAndDot(r, z);
    }

    @Override
    public double applyAndDot(double[] r, double[] z) {
        scaledResidual(r);
        double dot = Vectors.dot(solved, solved);
        for (int position = 0; position < solved.length; position++) {
            solved[position] *= reciprocalScales[position];
        }
        basis.lu.solveTransposed(solved, z);
        return dot;
    }

    /** Returns the largest magnitude in W^(-1/2) B^-1 r. */
    public double scaledResidual(double[] r) {
        basis.lu.solve(r, solved);
        for (int position = 0; position < solved.length; position++) {
            solved[position] *= reciprocalScales[position];
        }
        lastScaledResidual = Vectors.maxAbs(solved);
        return lastScaledResidual;
    }

    /** Returns that magnitude for the last vector that was preconditioned or measured, at no cost. */
    public double lastScaledResidual() {
        return lastScaledResidual;
    }

    /** Sets {@code shift} to B^-1 r on the basic columns of A, and to 0 on the others. */
    public void shiftFor(double[] r, double[] shift) {
        basis.lu.solve(r, solved);
        Arrays.fill(shift, 0);
        for (int position = 0; position < solved.length; position++) {
            if (basis.members[position] < basis.structurals) {
                shift[basis.members[position]] = solved[position];
            }
        }
    }

    @Override
    public long nonzeros() {
        return (long) basis.lu.entries();
    }

    @Override
    public double applyWork() {
        return 4.0 * basis.lu.entries() + 12.0 * basis.size;
    }

    @Override
    public double updateWork() {
        return basis.work;
    }
}

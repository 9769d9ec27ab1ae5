package dev.slackline.preconditioners.internal.basis;

import dev.slackline.direct.internal.lu.ElementaryFactors;
import dev.slackline.direct.internal.lu.ExcessiveFillException;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** Approximates A W A' + d by B W B', for a basis B that is kept near maximum volume. */
public final class BasisPreconditioner implements SystemPreconditioner {
    // Another round of exchanges is dear, and pays only when the solves take thousands of steps.
    private static final double PATIENCE_IN_PRODUCTS = 1500;
    // Exchanges that are not urgent may cost this share of the last iterate's Krylov steps,
    // or of a usual number of steps.
    private static final double EXCHANGE_SHARE = 0.1;
    private static final double USUAL_STEPS = 100;
    /** The first exchanges may cost this share of the limit on the first basis. */
    private static final double FIRST_SHARE = 0.3;
    /** Work of about a hundredth of a second, which is not worth saving. */
    private static final double TRIFLING_WORK = 5e6;

    private final SystemMatrix matrix;
    private final Basis basis;
    private final MaximumVolume exchanges;
    private final ElementaryFactors factors;

    /** By row: 1 over its pivot, and over the root of the weight of that pivot's column. */
    private final double[] scales;

    private final double[] solved;
    private double firstWorkLimit = Double.POSITIVE_INFINITY;

    private double lastScaledResidual;
    private double updateWork;
    private double krylovWork;

    public BasisPreconditioner(SystemMatrix matrix) {
        this.matrix = matrix;
        basis = new Basis(matrix);
        exchanges = new MaximumVolume(basis, matrix.workers());
        factors = new ElementaryFactors(basis.size);
        scales = new double[basis.size];
        solved = new double[basis.size];
    }

    /** Makes the first update throw {@link ExcessiveFillException} if its elimination would take more than this. */
    public void limitFirstBasis(double work) {
        firstWorkLimit = work;
    }

    @Override
    public void observe(double work) {
        krylovWork = work;
    }

    @Override
    public void update() {
        basis.readWeights();
        double budget = Math.max(TRIFLING_WORK, EXCHANGE_SHARE * Math.max(krylovWork, USUAL_STEPS * stepWork()));
        if (basis.readColumns()) {
            StartingBasis.seat(basis, firstWorkLimit, matrix.workers());
            // Such a limit comes from the cost of the preconditioner before, which this one is to beat at once.
            budget = Double.isFinite(firstWorkLimit) ? Math.max(budget, FIRST_SHARE * firstWorkLimit) : budget;
            firstWorkLimit = Double.POSITIVE_INFINITY;
        }
        exchangeWithin(budget);
    }

    @Override
    public boolean strengthen() {
        return exchangeWithin(patience());
    }

    private boolean exchangeWithin(double work) {
        double before = exchanges.work();
        int count = exchanges.improve(work);
        if (basis.lu.updates() > 0) {
            basis.refactor();
        }
        basis.lu.copyTo(factors);
        for (int position = 0; position < basis.size; position++) {
            int row = factors.rowOf(position);
            scales[row] = 1 / (factors.pivotIn(row) * basis.scales[basis.members[position]]);
        }
        updateWork = exchanges.work() - before + applyWork();
        lastScaledResidual = 0;
        return count > 0;
    }

    private double stepWork() {
        return matrix.productWork() + applyWork();
    }

    @Override
    public double patience() {
        return PATIENCE_IN_PRODUCTS * stepWork();
    }

    @Override
    public void apply(double[] r, double[] z) {
        applyAndDot(r, z);
    }

    @Override
    public double applyAndDot(double[] r, double[] z) {
        Vectors.copy(r, z);
        factors.solve(z);
        double dot = weigh(z);
        factors.solveTransposed(z);
        return dot;
    }

    /** Returns the largest magnitude in W^(-1/2) B^-1 r. */
    public double scaledResidual(double[] r) {
        Vectors.copy(r, solved);
        factors.solve(solved);
        weigh(solved);
        return lastScaledResidual;
    }

    /** Multiplies a vector by the diagonal between the two solves, and returns its product with the result. */
    private double weigh(double[] vector) {
        scale(vector);
        double dot = Loops.FASTEST.dot(vector, vector, 0, vector.length);
        lastScaledResidual = Loops.FASTEST.maxAbs(vector, 0, vector.length);
        scale(vector);
        return dot;
    }

    private void scale(double[] vector) {
        for (int row = 0; row < vector.length; row++) {
            vector[row] *= scales[row];
        }
    }

    /** Returns that magnitude for the last vector that was preconditioned or measured, at no cost. */
    public double lastScaledResidual() {
        return lastScaledResidual;
    }

    /** Sets {@code shift} to B^-1 r on the basic columns of A, and to 0 on the others. */
    public void shiftFor(double[] r, double[] shift) {
        Vectors.copy(r, solved);
        factors.solve(solved);
        Arrays.fill(shift, 0);
        for (int position = 0; position < solved.length; position++) {
            if (basis.members[position] < basis.structurals) {
                int row = factors.rowOf(position);
                shift[basis.members[position]] = solved[row] / factors.pivotIn(row);
            }
        }
    }

    /** Tells whether a column of [A I] is in the basis. */
    public boolean isBasic(int column) {
        return basis.isMember[column];
    }

    @Override
    public long nonzeros() {
        return (long) factors.entries();
    }

    @Override
    public double applyWork() {
        return 3 * factors.entries();
    }

    @Override
    public double updateWork() {
        return updateWork;
    }
}

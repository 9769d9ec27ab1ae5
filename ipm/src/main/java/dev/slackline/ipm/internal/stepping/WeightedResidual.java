package dev.slackline.ipm.internal.stepping;

import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Vectors;

/** Shows an island's residual to an accuracy. All rows are dual, and a stiff one counts by what its error does to the impulse. */
final class WeightedResidual implements NewtonResidual {
    private double[] shifts = {};
    private int size;
    private double rightHandSide;
    private double[] residual = {};
    private double length;

    void begin(double[] f, double[] diagonalShifts, int rows) {
        shifts = diagonalShifts;
        size = rows;
        rightHandSide = showing(f).length;
    }

    WeightedResidual showing(double[] vector) {
        residual = vector;
        double squares = 0;
        for (int row = 0; row < size; row++) {
            squares += residual[row] * residual[row] / (1 + shifts[row]);
        }
        length = Math.sqrt(squares);
        return this;
    }

    @Override
    public double primal() {
        return 0;
    }

    @Override
    public double dual() {
        return length;
    }

    @Override
    public double norm(Norm kind) {
        if (kind == Norm.TWO) {
            return length;
        }
        double[] weighted = Vectors.of(size, row -> residual[row] / Math.sqrt(1 + shifts[row]));
        return kind == Norm.ONE ? Vectors.sumAbs(weighted) : Vectors.maxAbs(weighted);
    }

    @Override
    public double rightHandSide() {
        return rightHandSide;
    }

    @Override
    public double pseudoInverse() {
        return 0;
    }

    @Override
    public double pseudoInverseEstimate(int steps) {
        return 0;
    }

    @Override
    public double smallestSingularValue() {
        return Double.POSITIVE_INFINITY;
    }
}

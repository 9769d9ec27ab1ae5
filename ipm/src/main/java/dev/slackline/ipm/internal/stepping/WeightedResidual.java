package dev.slackline.ipm.internal.stepping;

import dev.slackline.ipm.rules.NewtonResidual;

/** Shows an island's residual to an accuracy. All rows are dual, and a stiff one counts by what its error does to the impulse. */
final class WeightedResidual implements NewtonResidual {
    private double[] shifts = {};
    private int size;
    private double rightHandSide;
    private double sum;
    private double length;
    private double largest;

    void begin(double[] f, double[] diagonalShifts, int rows) {
        shifts = diagonalShifts;
        size = rows;
        rightHandSide = showing(f).length;
    }

    WeightedResidual showing(double[] residual) {
        double squares = 0;
        sum = 0;
        largest = 0;
        for (int row = 0; row < size; row++) {
            double weighted = Math.abs(residual[row]) / Math.sqrt(1 + shifts[row]);
            sum += weighted;
            squares += weighted * weighted;
            largest = Math.max(largest, weighted);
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
        return kind == Norm.TWO ? length : kind == Norm.ONE ? sum : largest;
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

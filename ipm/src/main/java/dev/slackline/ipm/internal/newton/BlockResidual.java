package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/** Shows a residual vector to an inner rule, block by block. Norms are computed when asked for. */
public final class BlockResidual implements NewtonResidual {

    private final RowGeometry geometry;
    private NewtonRows rows;
    private double[] vector = {};
    private double norm;
    private double rightHandSide;
    private boolean knowsRightHandSide;
    private final RelativeChanges changes = new RelativeChanges();
    private int steps;
    private boolean knowsChanges;

    public BlockResidual(NewtonRows rows, RowGeometry geometry) {
        this.rows = rows;
        this.geometry = geometry;
    }

    public void beginSolve(NewtonRows current) {
        rows = current;
        knowsRightHandSide = false;
        steps = 0;
        knowsChanges = true;
        changes.primal = Double.NaN;
        changes.dual = Double.NaN;
    }

    /** Says that the correction has had another Krylov step. */
    void countStep() {
        steps++;
        knowsChanges = false;
    }

    /** Says that the correction has been made, so that it may not be previewed any more. */
    void endPreviews() {
        knowsChanges = true;
    }

    public BlockResidual showing(double[] residual, double itsNorm) {
        vector = residual;
        norm = itsNorm;
        return this;
    }

    @Override
    public double primal() {
        return blockNorm(rows.dualRows(), vector.length);
    }

    @Override
    public double dual() {
        return blockNorm(0, rows.dualRows());
    }

    @Override
    public double norm(Norm kind) {
        return switch (kind) {
            case ONE -> Vectors.sumAbs(vector);
            case TWO -> norm;
            case INFINITY -> Vectors.maxAbs(vector);
        };
    }

    @Override
    public double rightHandSide() {
        if (!knowsRightHandSide) {
            knowsRightHandSide = true;
            rightHandSide = rows.rightHandSideNorm();
        }
        return rightHandSide;
    }

    @Override
    public double pseudoInverse() {
        return geometry.pseudoInverseNorm(vector);
    }

    @Override
    public double pseudoInverseEstimate(int steps) {
        return geometry.pseudoInverseEstimate(vector, steps);
    }

    @Override
    public double smallestSingularValue() {
        return geometry.smallestSingularValue();
    }

    @Override
    public int innerIteration() {
        return steps;
    }

    @Override
    public double primalChange() {
        return changes().primal;
    }

    @Override
    public double dualChange() {
        return changes().dual;
    }

    private RelativeChanges changes() {
        if (!knowsChanges) {
            rows.preview(changes);
            knowsChanges = true;
        }
        return changes;
    }

    private double blockNorm(int from, int to) {
        return to - from == vector.length ? norm : Math.sqrt(Loops.FASTEST.dot(vector, vector, from, to));
    }
}

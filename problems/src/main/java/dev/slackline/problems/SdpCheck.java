package dev.slackline.problems;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.problems.internal.check.SdpUnits;
import dev.slackline.problems.internal.rays.Rays;
import dev.slackline.problems.internal.rays.SdpDirection;
import dev.slackline.problems.internal.rays.SdpMultipliers;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Measures points of an SDP on its own data. The DIMACS errors are relative to the largest datum anywhere, so
 * each equation and each row of the matrices is held to its own scale as well.
 */
final class SdpCheck {
    private final BlockLayout layout;
    private final BlockAlgebra algebra;
    private final CsrMatrix matrices;
    private final double[] cost;
    private final SdpUnits units;

    SdpCheck(BlockLayout layout, CsrMatrix matrices, double[] cost) {
        this.layout = layout;
        this.matrices = matrices;
        this.cost = cost;
        algebra = new BlockAlgebra(layout);
        units = SdpUnits.of(layout, matrices, j -> cost[j]);
    }

    Residuals measure(double[] x, double[] slack, double[] flattened) {
        double[] y = symmetric("y", flattened);
        DimacsErrors dimacs = dimacsErrors(x, slack, y);
        double primal = dimacs.primalCone() == 0 ? 0 : Math.max(dimacs.primalCone(), primalConeError(x, slack));
        double dualCone = dimacs.dualCone() == 0 ? 0 : Math.max(dimacs.dualCone(), dualConeError(y));
        double dual = Math.max(dualCone, Math.max(dimacs.dualEquations(), equationError(y)));
        double objective = Vectors.dot(cost, x);
        double objectives = Math.abs(objective) + Math.abs(matrices.rowDot(0, y));
        double gap = Math.max(Math.abs(dimacs.gap()), Math.abs(dimacs.complementarity())) * (1 + objectives);
        return new Residuals(
                objective, primal, dual, RelativeError.of(gap, units.objective(), objectives, 0), Optional.of(dimacs));
    }

    Rays multipliers() {
        return (y, workers) -> new SdpMultipliers(layout, matrices, y, workers);
    }

    Rays directions() {
        return (d, workers) -> new SdpDirection(layout, matrices, units.rowSizes(), j -> cost[j], d, workers);
    }

    private DimacsErrors dimacsErrors(double[] x, double[] slack, double[] y) {
        double primalObjective = Vectors.dot(cost, x);
        double dualObjective = matrices.rowDot(0, y);
        double[] unmet = Vectors.of(cost.length, i -> matrices.rowDot(i + 1, y) - cost[i]);
        double costSize = 1 + Vectors.maxAbs(cost);
        double objectiveSize = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
        return new DimacsErrors(
                Vectors.norm(unmet) / costSize,
                algebra.negativity(y) / costSize,
                0,
                algebra.negativity(slack) / (1 + Vectors.maxAbs(Vectors.of(layout.order(), units.sides()))),
                (primalObjective - dualObjective) / objectiveSize,
                Vectors.dot(slack, y) / objectiveSize);
    }

    private double primalConeError(double[] x, double[] slack) {
        IntToDoubleFunction scale = k -> RelativeError.scale(
                units.primal().ofRow(k), units.sides().applyAsDouble(k), RelativeError.terms(units.rowSizes(), k, x));
        return algebra.relativeNegativity(slack, Vectors.of(layout.order(), scale));
    }

    private double dualConeError(double[] y) {
        double[] diagonal = diagonalSizes(y);
        return algebra.relativeNegativity(
                y,
                Vectors.of(
                        diagonal.length, k -> RelativeError.scale(units.dual().ofColumn(k), diagonal[k], 0)));
    }

    private double equationError(double[] y) {
        double[] diagonal = diagonalSizes(y);
        double error = 0;
        for (int i = 0; i < cost.length; i++) {
            double unmet = matrices.rowDot(i + 1, y) - cost[i];
            error = Math.max(error, RelativeError.of(unmet, units.dual().ofRow(i), cost[i], terms(i + 1, diagonal)));
        }
        return error;
    }

    /** Returns the terms of Fi.Y, with each entry of Y as large as its diagonal allows. */
    private double terms(int matrix, double[] diagonal) {
        double sum = 0;
        for (int k = matrices.rowStart(matrix); k < matrices.rowEnd(matrix); k++) {
            int position = matrices.column(k);
            Block block = layout.blockAt(position);
            double product = diagonal[block.firstRow() + block.row(position)]
                    * diagonal[block.firstRow() + block.column(position)];
            sum += Math.abs(matrices.value(k)) * Math.sqrt(product);
        }
        return sum;
    }

    private double[] diagonalSizes(double[] matrix) {
        double[] diagonal = algebra.diagonal(matrix);
        return Vectors.of(diagonal.length, k -> Math.abs(diagonal[k]));
    }

    /** A skew part has no product with a symmetric matrix, so it is dropped. */
    private double[] symmetric(String name, double[] flattened) {
        Checks.requireLength(name, flattened.length, matrices.columns());
        double[] copy = flattened.clone();
        algebra.symmetrise(copy);
        return copy;
    }
}

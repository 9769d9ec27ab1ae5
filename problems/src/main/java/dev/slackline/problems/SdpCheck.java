package dev.slackline.problems;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/** Measures points and rays of an SDP on its own data. Rays are held to the standard of {@link Certificates}. */
final class SdpCheck {
    private final BlockAlgebra algebra;
    private final CsrMatrix matrices;
    private final double[] cost;

    SdpCheck(BlockLayout layout, CsrMatrix matrices, double[] cost) {
        algebra = new BlockAlgebra(layout);
        this.matrices = matrices;
        this.cost = cost;
    }

    DimacsErrors errors(double[] x, double[] slack, double[] flattened) {
        double[] y = symmetric("y", flattened);
        double primalObjective = Vectors.dot(cost, x);
        double dualObjective = matrices.rowDot(0, y);
        double[] unmet = Vectors.of(cost.length, i -> matrices.rowDot(i + 1, y) - cost[i]);
        double costSize = 1 + Vectors.maxAbs(cost);
        double objectiveSize = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
        return new DimacsErrors(
                Vectors.norm(unmet) / costSize,
                algebra.negativity(y) / costSize,
                0,
                algebra.negativity(slack) / (1 + largestEntry(0)),
                (primalObjective - dualObjective) / objectiveSize,
                Vectors.dot(slack, y) / objectiveSize);
    }

    boolean provesInfeasible(double[] ray, double tolerance) {
        double[] y = symmetric("the ray", ray);
        double size = Vectors.maxAbs(y);
        Certificates proof = new Certificates();
        for (int k = matrices.rowStart(0); k < matrices.rowEnd(0); k++) {
            proof.addToMargin(matrices.value(k) * y[matrices.column(k)]);
        }
        for (int i = 1; i < matrices.rows(); i++) {
            proof.addDefect(matrices.rowDot(i, y), size * largestEntry(i));
        }
        if (proof.holds(tolerance)) {
            proof.addDefect(algebra.negativity(y), size);
        }
        return proof.holds(tolerance);
    }

    boolean isImprovingRay(double[] ray, double tolerance) {
        Checks.requireLength("the ray", ray.length, cost.length);
        double[] change = new double[matrices.columns()];
        double reach = 0;
        Certificates proof = new Certificates();
        for (int j = 0; j < ray.length; j++) {
            proof.addToMargin(-cost[j] * ray[j]);
            matrices.addRow(j + 1, ray[j], change);
            reach = Math.max(reach, Math.abs(ray[j]) * largestEntry(j + 1));
        }
        if (proof.holds(tolerance)) {
            proof.addDefect(algebra.negativity(change), reach);
        }
        return proof.holds(tolerance);
    }

    /** A skew part has no product with a symmetric matrix, so it is dropped. */
    private double[] symmetric(String name, double[] flattened) {
        Checks.requireLength(name, flattened.length, matrices.columns());
        double[] copy = flattened.clone();
        algebra.symmetrise(copy);
        return copy;
    }

    private double largestEntry(int matrix) {
        double largest = 0;
        for (int k = matrices.rowStart(matrix); k < matrices.rowEnd(matrix); k++) {
            largest = Math.max(largest, Math.abs(matrices.value(k)));
        }
        return largest;
    }
}

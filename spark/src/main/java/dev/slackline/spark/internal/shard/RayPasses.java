package dev.slackline.spark.internal.shard;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.rays.Purification;
import dev.slackline.problems.internal.rays.RayProof;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.io.Serializable;
import java.util.Arrays;

/** The columns' part of measuring and purifying a ray. The driver adds the rows' part. */
public final class RayPasses {
    private RayPasses() {}

    /** What the columns have found about a direction d, with Ad and |A| |d| for the rows. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Improvement(RayProof proof, ExactSum[] sums, double[] terms) implements Serializable {
        public Improvement merge(Improvement other) {
            for (int i = 0; i < sums.length; i++) {
                sums[i].merge(other.sums[i]);
            }
            return new Improvement(proof.merge(other.proof), sums, Merge.sum(terms, other.terms));
        }
    }

    /** Prices the columns' bounds by -A'y. */
    public static RayProof infeasibility(ColumnBlock block, double[] y) {
        RayProof proof = new RayProof();
        for (int j = 0; j < block.count(); j++) {
            proof.price(-exactPrice(block, j, y), block.lower[j], block.upper[j], block.priceTerms(j, y));
        }
        return proof;
    }

    /** Returns A W A' v, where W is one over the squared terms of the columns whose A'y is to be 0, and 0 elsewhere. */
    public static double[] heldProduct(ColumnBlock block, double[] y, double nearlyZero, double[] v) {
        double[] product = new double[y.length];
        for (int j = 0; j < block.count(); j++) {
            double sum = exactPrice(block, j, y);
            double terms = block.priceTerms(j, y);
            boolean isBacked = Double.isFinite(Bounds.priced(-sum, block.lower[j], block.upper[j]));
            boolean isBoxed = Double.isFinite(block.lower[j]) && Double.isFinite(block.upper[j]);
            if (terms > 0 && !isBoxed && (!isBacked || Math.abs(sum) <= nearlyZero * terms)) {
                addColumn(block, j, exactPrice(block, j, v) / terms / terms, product);
            }
        }
        return product;
    }

    /** Checks that the shard's ray improves the objective and heads for no bound. */
    public static Improvement improvement(Shard shard, double sign, int rows) {
        ColumnBlock block = shard.columns();
        double[] ray = shard.point(Shard.Slot.RAY).x();
        Improvement found = new Improvement(new RayProof(), new ExactSum[rows], new double[rows]);
        Arrays.setAll(found.sums, i -> new ExactSum());
        for (int j = 0; j < ray.length; j++) {
            found.proof.addToMargin(-sign * block.cost[j] * ray[j]);
            found.proof.move(ray[j], block.lower[j], block.upper[j], Math.abs(ray[j]));
            for (int k = block.starts[j]; k < block.starts[j + 1]; k++) {
                found.sums[block.rows[k]].addProduct(block.values[k], ray[j]);
                found.terms[block.rows[k]] += Math.abs(block.values[k] * ray[j]);
            }
        }
        return found;
    }

    /** Returns A D^2 A' v, where D has the shard's ray on its diagonal. */
    public static double[] rayProduct(Shard shard, double[] v) {
        double[] ray = shard.point(Shard.Slot.RAY).x();
        double[] product = new double[v.length];
        for (int j = 0; j < ray.length; j++) {
            addColumn(shard.columns(), j, ray[j] * ray[j] * shard.columns().price(j, v), product);
        }
        return product;
    }

    /** Takes the shares D A' v off the shard's ray. */
    public static void shrinkRay(Shard shard, double[] v) {
        double[] ray = shard.point(Shard.Slot.RAY).x();
        Arrays.setAll(
                ray, j -> Purification.shrunk(ray[j], ray[j] * shard.columns().price(j, v)));
    }

    private static double exactPrice(ColumnBlock block, int column, double[] y) {
        ExactSum sum = new ExactSum();
        for (int k = block.starts[column]; k < block.starts[column + 1]; k++) {
            sum.addProduct(block.values[k], y[block.rows[k]]);
        }
        return sum.value();
    }

    private static void addColumn(ColumnBlock block, int column, double factor, double[] sums) {
        for (int k = block.starts[column]; k < block.starts[column + 1]; k++) {
            sums[block.rows[k]] += factor * block.values[k];
        }
    }
}
